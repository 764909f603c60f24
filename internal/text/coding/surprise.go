package coding

import (
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A rough model of text in any language. A character costs the bits of its class,
// given the class before it, of its script, and of itself within those. The costs are
// about -log2 of how often each occurs, so that two readings of the same octets can
// be weighed against each other.

// class is the part that a character plays in a text.
type class uint8

const (
	small class = iota
	capital
	uncased // a letter of a script that has one case, or a mark
	digit
	space
	punctuation
	symbol
	capitals // never a character's own: the state after two capitals
	start
)

// follows gives the cost of each class after each.
var follows = [...][symbol + 1]float64{
	//           small, capital, uncased, digit, space, punctuation, symbol
	small:       {0.35, 8, 8, 9, 2.7, 4.5, 10},
	capital:     {0.8, 1.8, 8, 6, 4, 5.5, 10},
	capitals:    {7, 0.4, 8, 7, 2.6, 4.5, 10},
	uncased:     {9, 9, 0.35, 6, 3, 4, 10},
	digit:       {6, 6, 4, 1, 2.3, 2.3, 8},
	space:       {1.2, 2.3, 2, 4.5, 6, 5.5, 9},
	punctuation: {3.5, 3.5, 2.3, 3, 1.2, 4.5, 9},
	symbol:      {3, 3, 3, 3, 2, 3, 3},
	start:       {3, 1.5, 1.5, 5, 6, 4, 7},
}

// script is a run of code points that a text tends to stay in.
type script rune

const (
	latin script = iota
	han   script = -iota // with kana
	hangul
	ethiopic
)

func scriptOf(r rune) script {
	switch {
	case r < 0x370, r >= 0x1e00 && r <= 0x1eff:
		return latin
	case r >= 0x3005 && r <= 0x30ff, r >= 0x4e00 && r <= 0x9fff:
		return han
	case r >= 0xac00 && r <= 0xd7a3:
		return hangul
	case r >= 0x1200 && r <= 0x137f:
		return ethiopic
	case r >= 0x400 && r <= 0x4ff, r >= 0x600 && r <= 0x6ff:
		r &^= 0x80 // Cyrillic and Arabic take two blocks each
	}
	return script(r >> 7)
}

// surprise returns the cost of a text in bits, up to most. A lenient reader also finds
// any character cheap once the text has had it, and more so in a run.
func surprise(text string, lenient bool, most float64) (bits float64) {
	const again, inRun = 7, 4
	scripts := make([]script, 0, 8) // so far, the present one last
	before, last := start, rune(0)
	for i, r := range text {
		c, own := classify(r)
		cost := follows[before][c] + own
		switch {
		case !lenient:
		case r == last && r != '@' && unicode.IsGraphic(r): // "@" is what zeros read as
			cost = min(cost, inRun)
		case own > again && unicode.IsGraphic(r) && strings.ContainsRune(text[:i], r):
			cost += again - own
		}
		bits += cost
		if c <= uncased {
			var change float64
			scripts, change = enter(scripts, scriptOf(r))
			bits += change
		}
		if bits >= most {
			return most
		}
		if c == capital && (before == capital || before == capitals) {
			c = capitals
		}
		before, last = c, r
	}
	return bits
}

// enter returns the cost of a letter's script.
func enter(scripts []script, s script) ([]script, float64) {
	const back, first, further = 3, 3, 9
	switch i := slices.Index(scripts, s); {
	case i >= 0 && i == len(scripts)-1:
		return scripts, 0
	case i >= 0:
		return append(slices.Delete(scripts, i, i+1), s), back
	case len(scripts) > 0:
		return append(scripts, s), further
	case s == latin:
		return append(scripts, s), 0
	}
	return append(scripts, s), first
}

// classify returns a character's class, and its cost within its class and script.
func classify(r rune) (class, float64) {
	switch {
	case r >= 'a' && r <= 'z':
		return small, latinBits(r)
	case r >= '0' && r <= '9':
		return digit, 3.3
	case r >= '０' && r <= '９':
		return digit, 7
	case r >= 0x4e00 && r <= 0x9fff:
		return uncased, hanBits(r)
	case r == ' ':
		return space, 0.1
	case r == '\n', r == '\r', r == '\u3000':
		return space, 4.5
	case strings.ContainsRune(".,、。，", r):
		return punctuation, 2.3
	case strings.ContainsRune("!:-'/()！：（）।،", r):
		return punctuation, 4.7
	case strings.ContainsRune("?;\"%&+*#_=@[]¿¡’“”„«»–—…·°؟？；「」【】《》〜～・．", r):
		return punctuation, 8
	case unicode.IsLower(r):
		return small, letterBits(r)
	case unicode.IsUpper(r):
		return capital, letterBits(unicode.ToLower(r))
	case unicode.IsLetter(r), unicode.IsMark(r):
		return uncased, letterBits(r)
	case unicode.IsDigit(r):
		return digit, 9
	case r < 0x100 && unicode.IsGraphic(r), r == '\t', r == '€':
		return symbol, 5
	case r != unicode.ReplacementChar && (unicode.IsGraphic(r) || unicode.Is(unicode.Cf, r)):
		return symbol, 12
	}
	return symbol, 18 // a control, or no character at all
}

func letterBits(r rune) float64 {
	switch scriptOf(r) {
	case latin:
		return latinBits(r)
	case han:
		return hanBits(r)
	case hangul:
		return hangulBits(r)
	case ethiopic:
		return 7.5
	}
	switch {
	case r >= 0x3b1 && r <= 0x3c9, r >= 0x430 && r <= 0x44f, r >= 0x5d0 && r <= 0x5ea, r >= 0x621 && r <= 0x64a:
		return 5 // the plain letters of Greek, Cyrillic, Hebrew and Arabic
	case r < 0x900:
		return 8
	case r < 0x1200, r >= 0x1780 && r <= 0x17ff: // South and Southeast Asia, Georgian
		return 6
	}
	return 11
}

func latinBits(r rune) float64 {
	switch r {
	case 'a', 'e', 'i', 'n', 'o', 'r', 's', 't':
		return 3.7
	case 'c', 'd', 'g', 'h', 'l', 'm', 'p', 'u':
		return 5
	case 'b', 'f', 'k', 'v', 'w', 'y':
		return 6
	case 'j', 'q', 'x', 'z':
		return 7.5
	}
	if r < 0x180 {
		return 9
	}
	return 11
}

// commonHan is characters that are frequent in Chinese and Japanese, or in warnings, in order.
const commonHan = "" +
	"一七万丈三上下不与专且世业东两严个中为主举之乐九也习书了予事二于五些交产京人什今仍从他付代令以们件任企众会传伴但位低住体何作你使" +
	"來例供依便保信個們候值做停備像元先光入全八公六共关其具内再军农决况准几出击分切划列则別利别到制前力办功加务动助势動務勧勸勿包化北" +
	"区医區十千午半单南危即厅历原参又及友双反发取受变口古另只可台史号司各合同名后向否听告员周命和品响員商器噴四回因团围国图國土在地场" +
	"坡城域基報場境增士声处备复外多大天太夫央失头女好如始委子字存学安完官定实実客宮害家容密察實对导射将將尊對小少就尽局屋展属山岛岡岩" +
	"岸島崩川州工己已巴市布师希带常平年并广庁应底府度建开式引张強强弾当形影往很律後得心必志快态思急性总息您情想意感慎應成我戒或房所手" +
	"才打批找技把投护报拉持指按据接推掩提揺摇撤支收改放政故效教散敬数整文料断新方於施族无日早时明易星是显時晃暴更最會月有朋服望朝期未" +
	"本术机李村条来東极构林果某染查标样根格案業様模橙機次止正此步死段每毒比毛民气気氣水氾求江沖没河治沿法波泥注津洪活流测济浪海消深清" +
	"測港湾源滑满演潮濫灣火灰災灾炎点為烈热無然照熊片物特现現理生用由电町界留疏疫病発發白百的皆目直相省看県真眾着知短石砂研破确確示社" +
	"神福离私种科积称程稳穩究空突立站章第等算管範米类精系級紧紹經続緊線練縄縣續红约级纪线练组细终经结给绝统续维网署美群習老考者而联能" +
	"自至致與船色节花苏英范营落蓝蔽處號虽行表被装西要見規见规视解言訊訓試該認說請警计认让训议讯许设证识试话该语说请调象责质资走起越足" +
	"趴路身躲車车转轻较边达过运近还这进远连选這通速造進過道遠避那郡部都配采里重量金長长開間関關门问间队阪防阵附际陈降限院陣除险険随險" +
	"难集離難雨雪雷電雾需震霾青静非面音頃預頑願项须预领風颱风飞首験驗马验高鹿黄"

func isCommonHan(r rune) bool {
	const size = 3 // octets of each in UTF-8
	_, found := sort.Find(len(commonHan)/size, func(i int) int {
		common, _ := utf8.DecodeRuneInString(commonHan[size*i:])
		return int(r - common)
	})
	return found
}

func hanBits(r rune) float64 {
	switch {
	case r >= 0x3041 && r <= 0x3093:
		return 7.5 // hiragana
	case r < 0x4e00:
		return 9
	case isCommonHan(r):
		return 10.3
	}
	return 16
}

// hangulBits goes by the syllable's parts, few of which make up most text.
func hangulBits(r rune) float64 {
	const finals, vowels = 28, 21
	n := r - 0xac00
	part := func(value rune, common []rune, cheap, dear float64) float64 {
		if slices.Contains(common, value) {
			return cheap
		}
		return dear
	}
	bits := part(n/finals/vowels, []rune{0, 2, 3, 5, 6, 7, 9, 11, 12, 14, 16, 17, 18}, 3.7, 8) +
		part(n/finals%vowels, []rune{0, 1, 4, 5, 6, 8, 13, 18, 20}, 3.3, 6.8)
	if n%finals == 0 {
		return bits + 1
	}
	return bits + part(n%finals, []rune{1, 4, 8, 16, 17, 21}, 3.7, 9.5)
}
