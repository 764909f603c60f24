package read

import (
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
)

type upstream struct{}

func isUpstream(pwsue.Kind) bool                            { return false }
func (r *Reader) playUpstream(event.Stamp, pwsue.PDU) error { return nil }
func (u *upstream) due() (time.Time, bool)                  { return time.Time{}, false }
func (u *upstream) fire(*Reader) error                      { return nil }
func (u *upstream) saw(*Record)                             {}
func (u *upstream) end(*Reader) error                       { return nil }
func guessNetwork([][]byte) pwsue.Kind                      { return 0 }
func guessPages([][]byte) pwsue.Kind                        { return 0 }
