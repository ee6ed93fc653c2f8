package source

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/subtyping-machines/subc/ir/internal/names"
)

// A Diagnostic is an error or a warning about a place in a file.
type Diagnostic struct {
	File string
	// Pos is zero where the cause lies outside the file, in a flag or a word.
	Pos     Pos
	Message string
	// Line is the text of the offending line, if there is one.
	Line string
	// Related is a second place that takes part, such as the other of two rules.
	Related *Diagnostic
}

// Error renders "file:line:col: message", then the line with a caret.
func (d *Diagnostic) Error() string {
	place := d.File
	if d.Pos.Line > 0 {
		place = fmt.Sprintf("%s:%d:%d", d.File, d.Pos.Line, d.Pos.Column)
	}
	text := Printable(place + ": " + d.Message)
	if strings.TrimSpace(d.Line) != "" {
		text += "\n" + excerpt(d.Line, d.Pos.Column)
	}
	if d.Related != nil {
		text += "\n" + d.Related.Error()
	}
	return text
}

func excerpt(line string, column int) string {
	const before, width = 60, 120
	characters := []rune(strings.ReplaceAll(line, "\t", " "))
	caret := min(max(column-1, 0), len(characters))
	from := max(0, caret-before)
	lead := Printable(string(characters[from:caret]))
	rest := Printable(string(characters[caret:min(len(characters), from+width)]))
	return "    " + lead + rest + "\n    " + strings.Repeat(" ", len([]rune(lead))) + "^"
}

// Printable escapes the characters of text that a terminal would act on or hide.
func Printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.IsPrint(r) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return out.String()
}

// Suggest returns `; did you mean "x"?` for the candidate nearest to word, or
// "" if none is near.
func Suggest(word string, candidates []string) string {
	if best := names.Nearest(word, candidates); best != "" {
		return fmt.Sprintf("; did you mean %q?", best)
	}
	return ""
}
