package coding

// Excerpt returns the start of a text in quotes, for a notice. Whatever prints it escapes it.
func Excerpt(text string) string {
	const most = 400 // characters: a little over the longest WEA text
	if runes := []rune(text); len(runes) > most {
		text = string(runes[:most]) + "..."
	}
	return `"` + text + `"`
}
