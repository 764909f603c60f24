// Command webpage builds the browser's page: one file that holds the program as
// WebAssembly. Usage: go run ./internal/dev/webpage FILE [VERSION]
package main

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/template"

	"github.com/pwsue/pwsue/internal/render/page"
)

//go:embed index.html page.js worker.js style.css sample.txt
var parts embed.FS

func main() {
	if len(os.Args) < 2 {
		log.Fatal("usage: webpage FILE [VERSION]")
	}
	if err := build(os.Args[1], strings.Join(os.Args[2:], " ")); err != nil {
		log.Fatal(err)
	}
}

// contents is what index.html is filled with. All of it is the project's own, or the toolchain's.
type contents struct {
	Version, Style, Sample string
	Script, ScriptHash     string
	Worker, Program        string // base64; the program is gzipped
	Countries              []country
}

func build(path, version string) error {
	program, err := compile()
	if err != nil {
		return err
	}
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return err
	}
	runtime, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return err
	}
	c := contents{
		Version: version, Style: page.Style() + part("style.css"), Sample: part("sample.txt"), Script: part("page.js"),
		Worker: encode(append(runtime, part("worker.js")...)), Program: encode(program),
	}
	sum := sha256.Sum256([]byte(c.Script))
	c.ScriptHash = encode(sum[:])
	if c.Countries, err = countries(); err != nil {
		return err
	}
	var out bytes.Buffer
	if err := template.Must(template.ParseFS(parts, "index.html")).Execute(&out, c); err != nil {
		return err
	}
	return os.WriteFile(path, out.Bytes(), 0o644)
}

func part(name string) string {
	data, _ := parts.ReadFile(name) // it is embedded
	return string(data)
}

func encode(data []byte) string { return base64.StdEncoding.EncodeToString(data) }

// compile returns the program, gzipped.
func compile() ([]byte, error) {
	dir, err := os.MkdirTemp("", "pwsue")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // only a scratch folder
	path := filepath.Join(dir, "pwsue.wasm")
	cmd := exec.Command("go", "build", "-trimpath", "-ldflags", "-s -w", "-o", path, "github.com/pwsue/pwsue/internal/cli/web/wasm")
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	if output, err := cmd.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%w\n%s", err, output)
	}
	program, err := os.ReadFile(path)
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write(program) // to memory
	err = errors.Join(err, w.Close())
	return packed.Bytes(), err
}
