package coding_test

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/internal/text/coding"
)

// sentences are long enough for a wrong alphabet to be plain.
var sentences = []string{
	"Flood warning for the river district. Leave now.", "TORNADO WARNING IN THIS AREA UNTIL 4:15 PM CDT", "This is a test",
	"Achtung! Überflutung in Köln, verlassen Sie das Gebiet.", "Alerte crue : évacuez la zone immédiatement.",
	"¡Alerta sísmica! Aléjese de las ventanas.", "Ostrzeżenie: silny wiatr, zostań w domu.", "Şiddetli yağış uyarısı, dışarı çıkmayın.",
	"Cảnh báo lũ lụt, hãy sơ tán ngay lập tức.", "Tulvavaara, siirry heti korkeammalle.", "Rhybudd llifogydd: symudwch i dir uwch.",
	"Προσοχή, πυρκαγιά στην περιοχή σας.", "Повітряна тривога! Пройдіть в укриття.", "ВНИМАНИЕ ВСЕМ! УГРОЗА НАВОДНЕНИЯ",
	"ירי רקטות וטילים, היכנסו למרחב המוגן", "تحذير من سيول، ابتعد عن الأودية", "هشدار سیل، منطقه را ترک کنید",
	"बाढ़ की चेतावनी, तुरंत ऊँचे स्थान पर जाएँ।", "ঘূর্ণিঝড় সতর্কতা, আশ্রয়ে যান", "வெள்ள எச்சரிக்கை, வெளியேறவும்", "പ്രളയ മുന്നറിയിപ്പ്, മാറി താമസിക്കുക",
	"แจ้งเตือนน้ำท่วม โปรดอพยพทันที", "წყალდიდობის გაფრთხილება", "Ջրհեղեղի նախազգուշացում", "የጎርፍ ማስጠንቀቂያ አካባቢውን ይልቀቁ",
	"緊急地震速報です。強い揺れに警戒してください。", "大津波警報 ただちに高台へ避難", "暴雨红色预警，请市民立即转移到安全地带。",
	"[地震速報]南部地區發生顯著有感地震，慎防強烈搖晃。", "[행정안전부] 오늘 11시 호우 경보, 안전한 곳으로 대피 바랍니다.",
	"Tsunami 🌊 warning: go to high ground now ⚠️",
}

// oddities are real text that looks least like any.
var oddities = []string{
	"A", "OK", "Go", "112", "@", "??:????", "£5 €7 ¥9", "ΔΦΓΛΩΠΨΣΘΞ", "ΠΡΟΣΟΧΗ", "8000506A-15548E9", "https://x.gov/a?b=Zq9_K&c=1#T", "ÅÆØ åæø ÄÖÜß",
	"-------------------- 1 --------------------", "xXxXxXxXxXxXxXxX", "SGVsbG8gd29ybGQhIFRoaXMgaXM=", "N35.68 E139.76 M7.3",
	"津波", "水", "一一一一一一", "敬敬敬敬敬敬敬敬", "海洋汚染", "桃園歷史博物館", "魑魅魍魎跳梁跋扈", "ｷﾝｷｭｳｼﾞｼﾝｿｸﾎｳ", "ああああああああ", "대피", "똠방각하",
	"🌊🌊🌊🌊🌊", "ᐅᓗᕆᐊᓇᖅᑐᖅ ᖃᐅᔨᒃᑲᐃᔾᔪᑎ", "ⴰⵍⵖⵓ ⵏ ⵓⵙⵏⵖⵎⵙ", "ཉེན་བརྡ།",
}

// written returns a text in each alphabet that has it, as one long page.
func written(text string) map[coding.Alphabet][]byte {
	forms := map[coding.Alphabet][]byte{coding.Octets: []byte(text), coding.UCS2: wide(text, binary.BigEndian)}
	var septets []byte
	for _, r := range text {
		if coding.SeptetsOf(r) == nil {
			return forms
		}
		septets = append(septets, coding.SeptetsOf(r)...)
	}
	if len(septets)%8 == 7 {
		septets = append(septets, '\r')
	}
	forms[coding.GSM7] = coding.Pack(septets)
	return forms
}

func wide(text string, order binary.AppendByteOrder) (octets []byte) {
	for _, u := range utf16.Encode([]rune(text)) {
		octets = order.AppendUint16(octets, u)
	}
	return octets
}

func mistaken(named coding.Alphabet, page []byte) (coding.Guess, bool) {
	r := coding.Reader{Alphabet: named}
	r.Page(page, 0)
	return coding.Mistaken(named, r.Text(), [][]byte{page})
}

func TestRealTextIsNeverAMistake(t *testing.T) {
	for _, whole := range slices.Concat(sentences, oddities) {
		runes := []rune(whole)
		for n := range runes {
			for _, text := range []string{string(runes[:n+1]), string(runes[n:])} {
				for alphabet, page := range written(text) {
					likely, plain := mistaken(alphabet, page)
					assert.False(t, plain, "%q in %s is taken for %q", text, alphabet, likely.Text)
				}
			}
		}
	}
}

func TestEveryWrongAlphabetIsFound(t *testing.T) {
	schemes := map[coding.Alphabet]uint8{coding.GSM7: 0x0f, coding.Octets: 0x44, coding.UCS2: 0x48}
	for _, text := range sentences {
		for alphabet, page := range written(text) {
			for named := range schemes {
				if likely, plain := mistaken(named, page); named != alphabet && assert.True(t, plain, "%q in %s, named %s", text, alphabet, named) {
					assert.Equal(t, text, likely.Text)
					assert.Equal(t, alphabet, likely.Alphabet)
				}
			}
			dcs, plausible := coding.Likeliest([][]byte{page})
			assert.True(t, plausible, text)
			assert.Equal(t, schemes[alphabet], dcs, text)
		}
	}
}

func TestOtherLikelyReadings(t *testing.T) {
	const text = "Flood warning, leave now"
	for name, c := range map[string]struct {
		named  coding.Alphabet
		page   []byte
		text   string
		dcs    uint8
		exists bool
	}{
		"little-endian":  {coding.UCS2, wide(text, binary.LittleEndian), text, 0x48, false},
		"prefixed 7-bit": {coding.UCS2, written("en\r" + text)[coding.GSM7], text, 0x10, true},
		"prefixed UCS-2": {coding.GSM7, append(coding.Pack([]byte("en")), wide(text, binary.BigEndian)...), text, 0x11, true},
		"Latin-1":        {coding.GSM7, []byte("Bitte Geb\xe4ude verlassen"), "Bitte Gebäude verlassen", 0x44, true},
		"counted zeros":  {coding.UCS2, append([]byte(text), make([]byte, 58)...), text, 0x44, true},
	} {
		likely, plain := mistaken(c.named, c.page)
		dcs, exists := likely.DCS()
		assert.Equal(t, []any{true, c.text, c.dcs, c.exists}, []any{plain, likely.Text, dcs, exists}, name)
	}
}

func TestOtherEncodingsOfEightBitDataAreNoMistake(t *testing.T) {
	for _, page := range []string{
		"\xbf\xc0\xb4\xc3\xc8\xa3\xbf\xec\xb0\xe6\xba\xb8\xb4\xeb\xc7\xc7\xb9\xd9\xb6\xf8\xb4\xcf\xb4\xd9", // EUC-KR
		"\x8b\xd9\x8b\x7d\x92\x6e\x90\x6b\x91\xac\x95\xf1\x82\xc5\x82\xb7\x8b\xad\x82\xa2\x97\x68\x82\xea", // Shift JIS
		"Hochwasserwarnung f\xfcr K\xf6ln",
	} {
		likely, plain := mistaken(coding.Octets, []byte(page))
		assert.False(t, plain, likely.Text)
	}
}

func TestNoiseIsNotText(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for n := range 1000 {
		page := make([]byte, 16+n%67)
		_, _ = random.Read(page)
		_, plausible := coding.Likeliest([][]byte{page})
		_, plain := mistaken(coding.Alphabet(n%3), page)
		assert.False(t, plausible || plain, "%x", page)
	}
	_, plausible := coding.Likeliest([][]byte{make([]byte, 82)})
	assert.False(t, plausible)
}

func TestExcerpt(t *testing.T) {
	assert.Equal(t, `"水"`, coding.Excerpt("水"))
	assert.Equal(t, `"`+strings.Repeat("水", 400)+`..."`, coding.Excerpt(strings.Repeat("水", 401)))
}

func FuzzMistaken(f *testing.F) {
	for alphabet, page := range written(sentences[0]) {
		f.Add(uint8(alphabet), page)
	}
	f.Fuzz(func(t *testing.T, named uint8, page []byte) {
		if likely, plain := mistaken(coding.Alphabet(named%3), page); plain {
			assert.NotEqual(t, coding.Alphabet(named%3), likely.Alphabet)
			assert.True(t, utf8.ValidString(likely.Text))
		}
	})
}
