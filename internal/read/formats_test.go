package read

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/read/format"
)

var update = flag.Bool("update", false, "rewrite the table of formats in docs/inputs.md")

func TestTheDocsListEveryFormat(t *testing.T) {
	const path, head = "../../docs/inputs.md", "| Family | Read | Named and refused |\n|---|---|---|\n"
	var table strings.Builder
	for _, family := range new(file).families(nil) {
		var read, refused []string
		for _, f := range family.formats {
			if _, isRefusal := f.(format.Refusal); isRefusal {
				refused = append(refused, f.String())
			} else {
				read = append(read, f.String())
			}
		}
		if family.name != "" {
			fmt.Fprintf(&table, "| %s | %s | %s |\n", family.name, strings.Join(read, "; "), strings.Join(refused, "; "))
		}
	}
	doc, err := os.ReadFile(path)
	require.NoError(t, err)
	before, rest, found := strings.Cut(string(doc), head)
	require.True(t, found, "the table's head is missing")
	_, after, _ := strings.Cut("\n"+rest, "\n\n")
	want := before + head + table.String() + "\n" + after
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(want), 0o600))
	} else {
		require.Equal(t, want, string(doc), "run go test ./internal/read -run Docs -update")
	}
}
