package sib11_test

import (
	"testing"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/dev/testkit/pdus"
	"github.com/pwsue/pwsue/pwsuetest"
)

func TestCodec(t *testing.T) { pdus.Fields(t, pwsue.LTESIB11) }

func TestArea(t *testing.T) { pdus.Areas(t, pwsue.LTESIB11) }

func TestClause(t *testing.T) { pwsuetest.Run(t, "../../vectors/36.331-5.2.2.18") }
