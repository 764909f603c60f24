package upper

import (
	"slices"
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/text/coding"
	"github.com/pwsue/pwsue/internal/ue/android"
	"github.com/pwsue/pwsue/storage"
)

// reading is a payload as Android reads it.
type reading struct {
	event.Contents
	drops   string // why rule 1 does, if it does
	text    android.Text
	area    android.Area
	remarks []cbs.Flaw // on what Android does otherwise than the specifications

	form     form
	sentence cbs.WarningType // that sum stands for, of a primary
	sum      storage.Digest
}

func (c *contents) asAndroid() *reading {
	if c.android != nil {
		return c.android
	}
	r := &reading{Contents: c.Contents, form: c.form, area: android.ReadArea(c.Coordinates)}
	var drops android.Objection
	switch c.form {
	case triggerForm:
		r.Trigger, drops = android.ReadTrigger(c.DCS, c.Data)
	case textForm:
		r.text, drops = android.ReadText(c.DCS, c.Data)
		r.takeText()
	case primaryForm:
		r.sum = digestOfType(r.sentence)
	}
	if ignored := r.area.Ignored.Why; ignored != "" && (len(c.Area.Shapes) > 0 || c.Area.Unreadable) {
		r.remarks = append(r.remarks, cbs.Flaw{Message: ignored})
	}
	r.drops, c.android = drops.Why, r
	return r
}

func (r *reading) takeText() {
	explained := slices.ContainsFunc(r.Body.Flaws, func(f cbs.Flaw) bool { return f.Kind == cbs.Padding })
	if sent := r.Body.Text; sent != "" && sent != r.text.Body && !explained {
		r.remarks = append(r.remarks, cbs.Flaw{Message: "Android does not read the text as it was sent, which is " + coding.Excerpt(sent)})
	}
	r.Body.Text, r.Body.Language, r.sum = r.text.Body, strings.ToLower(r.text.Language), digestOfText(r.text.Body)
	if !coding.IsLanguage(r.Body.Language) {
		r.Body.Language = ""
	}
}

// digest stands for the text on a phone of that language.
func (r *reading) digest(language string) storage.Digest {
	if sentence := android.Sentence(r.WarningType, language); r.form == primaryForm && sentence != r.sentence {
		r.sentence, r.sum = sentence, digestOfType(sentence)
	}
	return r.sum
}
