package sib6_test

import (
	"testing"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/dev/testkit/pdus"
	"github.com/pwsue/pwsue/pwsuetest"
)

func TestCodec(t *testing.T) { pdus.Fields(t, pwsue.NRSIB6) }

func TestArea(t *testing.T) { pdus.Areas(t, pwsue.NRSIB6) }

func TestClause(t *testing.T) { pwsuetest.Run(t, "../../vectors/38.331-5.2.2.4.7") }
