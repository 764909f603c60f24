//go:build js && wasm

// Command wasm runs in the page's worker. It gives worker.js the function analyse.
package main

import (
	"bufio"
	"errors"
	"io"
	"syscall/js"

	"github.com/pwsue/pwsue/internal/cli/web"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// blob reads a JavaScript Blob a piece at a time, so that memory stays flat, and tells the page how far it is.
type blob struct {
	js.Value
	reader     js.Value
	done, size int
}

func (b *blob) Read(p []byte) (n int, err error) {
	if b.done >= b.size {
		return 0, io.EOF
	}
	defer func() {
		if recover() != nil { // syscall/js turns an exception into a panic
			err = errors.New("the browser could not read the file; if it has changed, choose it again")
		}
	}()
	piece := b.reader.Call("readAsArrayBuffer", b.Call("slice", b.done, b.done+len(p)))
	n = js.CopyBytesToGo(p, js.Global().Get("Uint8Array").New(piece))
	b.done += n
	post("progress", float64(b.done)/float64(b.size))
	return n, nil
}

func post[T string | float64](key string, value T) {
	js.Global().Call("postMessage", map[string]any{key: value})
}

func analyse(name string, data js.Value, options string) {
	const piece = 1 << 20
	from := &blob{Value: data, reader: js.Global().Get("FileReaderSync").New(), size: data.Get("size").Int()}
	if html, err := web.Report(web.File{Name: name, Reader: bufio.NewReaderSize(from, piece)}, options); err != nil {
		post("error", safe.Escape(err.Error()))
	} else {
		post("html", html)
	}
}

func main() {
	js.Global().Set("analyse", js.FuncOf(func(_ js.Value, args []js.Value) any {
		go analyse(args[0].String(), args[1], args[2].String())
		return nil
	}))
	select {}
}
