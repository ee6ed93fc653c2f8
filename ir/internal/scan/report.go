// Package scan holds what the readers of text formats share: splitting lines
// into tokens, quoting names, and gathering diagnostics.
package scan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/go-multierror"
	"golang.org/x/text/encoding/charmap"

	"github.com/subtyping-machines/subc/ir/source"
)

// maxDiagnostics keeps the answer to a file of garbage short and quick.
const maxDiagnostics = 50

// A Report gathers the errors and warnings of one file.
type Report struct {
	File     *source.File
	errors   diagnostics
	warnings diagnostics
}

type diagnostics struct {
	kept    []*source.Diagnostic
	dropped int
}

func (r *Report) add(list *diagnostics, at source.Pos, related *source.Diagnostic, format string, args []any) {
	if len(list.kept) == maxDiagnostics {
		list.dropped++
		return
	}
	diagnostic := r.At(at, fmt.Sprintf(format, args...))
	diagnostic.Related = related
	list.kept = append(list.kept, diagnostic)
}

// At makes a diagnostic without recording it.
func (r *Report) At(at source.Pos, message string) *source.Diagnostic {
	return &source.Diagnostic{File: r.File.Name, Pos: at, Message: message, Line: r.File.Line(at.Line)}
}

// Errorf records an error.
func (r *Report) Errorf(at source.Pos, format string, args ...any) {
	r.add(&r.errors, at, nil, format, args)
}

// Conflictf records an error in which a second place takes part.
func (r *Report) Conflictf(at source.Pos, other *source.Diagnostic, format string, args ...any) {
	r.add(&r.errors, at, other, format, args)
}

// Warnf records a warning.
func (r *Report) Warnf(at source.Pos, format string, args ...any) {
	r.add(&r.warnings, at, nil, "warning: "+format, args)
}

// WarnOfGuess warns if one of the names holds a character whose code page was guessed. It is for names that decide no verdict.
func (r *Report) WarnOfGuess(names []string) {
	if at, ok := r.File.Guessed(names); ok {
		r.Warnf(at, "this character is not UTF-8 and was read as Windows-1252; save the file as UTF-8 if that is wrong")
	}
}

// RefuseGuess is WarnOfGuess for letters, where another code page gives another language.
func (r *Report) RefuseGuess(letters []string) {
	at, ok := r.File.Guessed(letters)
	if !ok {
		return
	}
	western := []rune(r.File.Line(at.Line))[at.Column-1]
	code, _ := charmap.Windows1252.EncodeRune(western)
	r.Errorf(at, "this character is not UTF-8: it is %q in windows-1252, %q in windows-1253 and %q in windows-1251; "+
		"--charset says which, or save the file as UTF-8",
		western, charmap.Windows1253.DecodeByte(code), charmap.Windows1251.DecodeByte(code))
}

// Suggest is source.Suggest, skipped once further errors would be dropped.
func (r *Report) Suggest(word string, candidates []string) string {
	if r.Full() {
		return ""
	}
	return source.Suggest(word, candidates)
}

// Full reports whether further errors would only be counted.
func (r *Report) Full() bool { return len(r.errors.kept) == maxDiagnostics }

// ErrorAt is Errorf for an offset in the text.
func (r *Report) ErrorAt(offset int, format string, args ...any) {
	// Finding a column takes a line's length, which a long line of errors would square.
	var at source.Pos
	if !r.Full() {
		at = r.File.PosAt(offset)
	}
	r.Errorf(at, format, args...)
}

// Failed reports whether there is an error.
func (r *Report) Failed() bool { return len(r.errors.kept) > 0 }

// Warnings returns the warnings in the order of the file.
func (r *Report) Warnings() []*source.Diagnostic { return r.sorted(r.warnings, "warnings") }

// Err returns all errors in the order of the file, or nil.
func (r *Report) Err() error {
	var all []error
	for _, diagnostic := range r.sorted(r.errors, "errors") {
		all = append(all, diagnostic)
	}
	return Join(all)
}

func (r *Report) sorted(list diagnostics, kind string) []*source.Diagnostic {
	sorted := slices.SortedStableFunc(slices.Values(list.kept), func(a, b *source.Diagnostic) int {
		return cmp.Or(a.Pos.Line-b.Pos.Line, a.Pos.Column-b.Pos.Column)
	})
	if list.dropped > 0 {
		sorted = append(sorted, r.At(source.Pos{}, fmt.Sprintf("%d more %s", list.dropped, kind)))
	}
	return sorted
}

// Join makes one multierror that prints its parts one under another, or nil.
func Join(errs []error) error {
	joined := &multierror.Error{Errors: errs, ErrorFormat: func(errs []error) string {
		lines := make([]string, len(errs))
		for i, err := range errs {
			lines[i] = err.Error()
		}
		return strings.Join(lines, "\n")
	}}
	return joined.ErrorOrNil()
}
