package trace

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// Word is a bare word, or a key=value with any quotes taken off the value.
type Word struct {
	Key, Value string
	HasValue   bool
}

// quoted returns the length of the quoted string that opens text, or 0 if it opens
// none, or -1 if it never ends. An editor's curly quotes will do.
func quoted(text string) int {
	var closer string
	switch {
	case strings.HasPrefix(text, `"`):
		closer = `"`
	case strings.HasPrefix(text, "“"):
		closer = "”"
	default:
		return 0
	}
	for i := len(closer); i < len(text); i++ {
		if text[i] == '\\' {
			i++
		} else if strings.HasPrefix(text[i:], closer) {
			return i + len(closer)
		}
	}
	return -1
}

func stripComment(line string) string {
	if !strings.Contains(line, "#") {
		return line
	}
	for i := 0; i < len(line); i++ {
		switch n := quoted(line[i:]); {
		case line[i] == '#' && isInRow(line, i):
			return line
		case line[i] == '#':
			return line[:i]
		case n < 0:
			return line
		case n > 0:
			i += n - 1
		}
	}
	return line
}

// isInRow reports whether the # at i opens a cell, with the row's hex still to come.
// Taking it for a comment would lose the PDU.
func isInRow(line string, i int) bool {
	const separators, shortest = ",;\t", 8
	end := strings.IndexAny(line[i:], separators)
	if end < 0 {
		return false
	}
	if !isErrorCell(line[i:i+end]) && (i == 0 || strings.IndexByte(separators[:2], line[i-1]) < 0) {
		return false
	}
	return slices.ContainsFunc(strings.Split(line[i+end+1:], line[i+end:][:1]), func(cell string) bool {
		return len(cell) >= shortest && hexdump.AllDigits(plain.Trim(cell))
	})
}

// isErrorCell reports whether a cell is what a spreadsheet shows in place of a value.
func isErrorCell(cell string) bool {
	return strings.HasPrefix(cell, "#") && (cell == "#N/A" || len(cell) > 3 && (strings.Trim(cell, "#") == "" ||
		cell == strings.ToUpper(cell) && strings.ContainsAny(cell[len(cell)-1:], "!?") && !strings.Contains(cell, " ")))
}

func splitWords(text string) (words []Word, err error) {
	for text = plain.Trim(text); text != ""; text = plain.Trim(text) {
		word, rest := plain.CutWord(text)
		var w Word
		w.Key, w.Value, w.HasValue = strings.Cut(word, "=")
		if value := text[min(len(w.Key)+1, len(text)):]; w.HasValue {
			switch n := quoted(value); {
			case n < 0:
				return nil, fmt.Errorf("the quotes after %s are never closed", typed.Quote(w.Key+"="))
			case n > 0:
				rest = value[n:]
				if w.Value, err = unquote(value[:n]); err != nil {
					return nil, err
				}
			}
		}
		words, text = append(words, w), rest
	}
	return words, nil
}

func unquote(text string) (string, error) {
	if inner, curly := strings.CutPrefix(text, "“"); curly {
		text = `"` + strings.TrimSuffix(inner, "”") + `"`
	}
	value, err := strconv.Unquote(text)
	if err != nil {
		return "", errors.New(`a quoted text has a bad escape; use \\, \", \n, \r, \t, \xHH or \uHHHH`)
	}
	return value, nil
}

// field reads the value of one key into a T.
type field[T any] struct {
	key  string
	read func(into *T, value string) error
}

// readFields gives each word to the field of its key. Only the keys listed in
// repeatable may come twice.
func readFields[T any](into *T, words []Word, fields []field[T], repeatable ...string) (given map[string]bool, err error) {
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
	}
	given = map[string]bool{}
	for _, w := range words {
		i, err := typed.Index("field", strings.ReplaceAll(w.Key, "_", "-"), keys)
		switch {
		case err != nil:
			return nil, err
		case !w.HasValue:
			return nil, fmt.Errorf("%s needs a value; write %[1]s=VALUE", keys[i])
		case given[keys[i]] && !slices.Contains(repeatable, keys[i]):
			return nil, fmt.Errorf("%s is given twice", keys[i])
		}
		if err := fields[i].read(into, w.Value); err != nil {
			return nil, fmt.Errorf("%s: %w", keys[i], err)
		}
		given[keys[i]] = true
	}
	return given, nil
}
