package coding

import (
	"slices"
	"strings"
)

// The languages that coding schemes name (TS 23.038 clause 5), from 0x00 and from 0x20.
var (
	group0 = [...]string{"de", "en", "it", "fr", "es", "nl", "sv", "da", "pt", "fi", "no", "el", "tr", "hu", "pl"}
	group2 = [...]string{"cs", "he", "ar", "ru", "is"}
)

// LanguageOf returns the language that a coding scheme names by its number alone, or "".
func LanguageOf(dcs uint8) string {
	switch n := int(dcs); {
	case n < len(group0):
		return group0[n]
	case n >= 0x20 && n-0x20 < len(group2):
		return group2[n-0x20]
	}
	return ""
}

// IsLanguage reports whether code has the form of a language: two small letters.
func IsLanguage(code string) bool {
	return len(code) == 2 && !strings.ContainsFunc(code, func(r rune) bool { return r < 'a' || r > 'z' })
}

// SchemeOf returns the coding scheme under 0x0F that names a language, or -1.
func SchemeOf(language string) int { return slices.Index(group0[:], language) }

// iso639 is the two-letter codes of ISO 639.
const iso639 = "aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv dz ee el en eo es et eu " +
	"fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii ik io is it iu ja jv ka kg ki kj kk kl km kn ko kr ks " +
	"ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml mn mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj om or os pa pi pl ps pt qu " +
	"rm rn ro ru rw sa sc sd se sg si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi vo wa " +
	"wo xh yi yo za zh zu"

func isISO639(code string) bool { return IsLanguage(code) && strings.Contains(iso639, code) }
