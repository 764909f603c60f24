package cli_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/lab/audit"
)

// A scenario's first line names all that it raises: "# Audit, CODE, CODE: why".
func TestEachFindingHasAScenario(t *testing.T) {
	for _, code := range audit.Codes() {
		path := corpus.Path(filepath.Join("vectors/audit", code.String()+".pws"))
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		named, _, _ := strings.Cut(strings.TrimPrefix(string(text), "# Audit, "), ":")

		o, raised, failed := run("", "audit", "--json", path), []string{}, false
		for _, f := range rows[struct{ Code, Severity string }](t, o.stdout) {
			raised, failed = append(raised, f.Code), failed || f.Severity == "error"
		}
		assert.Equal(t, strings.Split(named, ", "), raised)
		assert.Contains(t, raised, code.String())
		assert.Equal(t, failed, o.status == 1, code)
	}
	assert.Empty(t, ok(t, "", "audit", "--json", corpus.Path("vectors/audit/clean.pws")))
}
