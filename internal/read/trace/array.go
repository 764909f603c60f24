package trace

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// arrayReader reads arrays of C, Go and their like. Each innermost pair of braces is a PDU.
type arrayReader struct {
	depth     int
	inComment int       // the line on which an open comment began
	statement Statement // Line is zero between arrays
}

// declaration matches source code around an array that holds no octets itself.
var declaration = lazily(`^(static|const|unsigned|char|uint8_t|u8|size_t|int|var)\b[^{]*$`)

// lazily compiles an expression when it is first needed, which most runs never come to.
func lazily(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

// opens takes a line that begins an array or a comment, or declares one.
func (a *arrayReader) opens(p *Parser, s Statement, rest string) bool {
	rest = plain.Trim(rest)
	if !strings.Contains(rest, "{") && !strings.HasPrefix(rest, "/*") && !strings.HasPrefix(rest, "//") {
		return strings.Contains(rest, "=") && declaration().MatchString(rest) && !strings.Contains(rest, `"`)
	}
	first, _ := plain.CutWord(rest)
	s.Kind, _ = kindNamed(first)
	a.scan(p, s, rest)
	return true
}

func (a *arrayReader) open() bool { return a.depth > 0 || a.inComment != 0 }

func (a *arrayReader) continues(p *Parser, line plain.Line) bool {
	if !a.open() {
		return false
	}
	// A brace that is never closed must not swallow the lines after it.
	if first, _ := plain.CutWord(line.Text); a.inComment == 0 && len(first) > len("0x00,") && !strings.ContainsAny(first, ",{}/") {
		a.abandon(p)
		return false
	}
	a.scan(p, Statement{Line: line.Number}, line.Text)
	return true
}

func (a *arrayReader) scan(p *Parser, line Statement, code string) {
	for code != "" {
		switch {
		case a.inComment != 0:
			var closed bool
			if _, code, closed = strings.Cut(code, "*/"); closed {
				a.inComment = 0
			}
		case strings.HasPrefix(code, "/*"):
			code, a.inComment = code[2:], line.Line
		case strings.HasPrefix(code, "//"), code[0] == '#':
			return
		case code[0] == '{':
			if a.statement.Octets != nil {
				a.abandon(p)
			}
			a.depth++
			code, a.statement = code[1:], line
		case code[0] == '}':
			a.end(p)
			code, a.depth = code[1:], max(0, a.depth-1)
		default:
			n := 1 + strings.IndexAny(code[1:], "{}/#")
			if n == 0 {
				n = len(code)
			}
			a.octets(code[:n], line)
			code = code[n:]
		}
	}
}

func (a *arrayReader) octets(list string, line Statement) {
	s := &a.statement
	for item := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || plain.IsSpace(r) }) {
		if s.Line == 0 && a.depth > 0 { // between the inner arrays
			*s = line
		}
		if s.Line == 0 || s.Err != nil {
			return
		}
		octet, err := typed.Uint(item, uint8(0xff))
		switch {
		case err != nil || item != "0" && !strings.ContainsAny(item, "xX"):
			s.stray = err != nil && s.Octets == nil
			s.Err = fmt.Errorf("%s in the array is not an octet such as 0x1f; without 0x, hex cannot be told from decimal", typed.Quote(item))
		case len(s.Octets) >= limits.Record:
			s.Err = fmt.Errorf("the array is longer than the limit of %d octets", limits.Record)
		}
		s.Octets = append(s.Octets, octet)
	}
}

func (a *arrayReader) end(p *Parser) {
	s := a.statement
	if s.Err != nil {
		s.Octets = nil
	}
	if s.Err != nil || s.Octets != nil {
		p.put(s)
	}
	a.statement = Statement{}
}

func (a *arrayReader) abandon(p *Parser) {
	if a.statement.Line != 0 && a.statement.Err == nil {
		a.statement.Err = errors.New("the array has no closing brace")
	}
	if a.end(p); a.inComment != 0 {
		p.put(Statement{Line: a.inComment, Err: errors.New("the comment is never closed, so nothing after it was read; end it with */")})
	}
	*a = arrayReader{}
}
