// Package python reads a Python file as a class table with queries. It never runs or imports the file.
//
// A query is a place where a value whose type is beyond doubt meets a declared type:
//
//	class Box[T]:
//	    item: T
//
//	def widen(x: Box[bool]) -> Box[int]:
//	    return x
//
// Package syntax parses the file, and package scopes finds what each name means. Package places finds that the parameter
// x meets the result of widen on line 5. Package table declares Box, infers that its field makes it invariant, and takes
// bool and int from a stub of the built-in classes. The solver then rejects Box[bool] <: Box[int].
//
// Whatever is not modelled makes only those queries unknown whose answer could turn on it. docs/reference/python.md has the details.
package python

import (
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/places"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
	"github.com/subtyping-machines/subc/ir/python/internal/table"
	"github.com/subtyping-machines/subc/ir/source"
)

// A Module is a Python file that was read.
type Module struct {
	// FileName has no folder, and ends in .py or .pyi.
	FileName string
	// Text is the file as it was decoded.
	Text string
	// Source is what a checker is given: the file's own bytes, unless Python itself could not read them.
	Source string
	// Program has a query for each of the Queries.
	Program *ir.Program
	Queries []Query

	entries  []table.Entry
	comments []syntax.Comment
}

// A Query tells where one of the program's stands in the file.
type Query struct {
	// Line is that of the place. FirstLine and LastLine bound its statement.
	Line, FirstLine, LastLine int
	// IsArgument says that the place is the argument of a call, and no assignment or return.
	IsArgument bool

	read table.Query
	// mayBeSkipped and mayHaveOtherError are those of its place.
	mayBeSkipped, mayHaveOtherError string
}

var evidence = regexp.MustCompile(`(?m)^[ \t]*(?:` +
	`(?:async +)?def +[\pL_][\pL\pN_]* *[\[(]|` +
	`from +[\w.]+ +import +[\w(*]|` +
	`import +(?:typing|collections|enum|abc)\b|` +
	`class +[\pL_][\pL\pN_]*.*:\s*(?:\.\.\.|pass)\s*(?:#.*)?$)`)

// Recognises reports whether a file has the name of a Python file, or a line that only Python would have.
// In a .sub file, such a line is a slip, for which that reader has a hint.
func Recognises(file *source.File) bool {
	extension := strings.ToLower(filepath.Ext(file.Name))
	return extension == ".py" || extension == ".pyi" || extension != ".sub" && evidence.MatchString(file.Text)
}

// Read returns a *source.Diagnostic for a syntax error, or for a file that passes a limit.
func Read(file *source.File) (*Module, error) {
	m := &Module{FileName: fileName(file.Name), Text: file.Verbatim()}
	parsed, err := syntax.Parse(m.Text)
	if fault, is := errors.AsType[*syntax.Error](err); is {
		return nil, diagnostic(file, fault)
	}
	m.Source = sourceOf(file, parsed)
	m.comments = parsed.Comments
	silenced := silencesIn(parsed)
	builder := table.NewBuilder()
	places.Find(parsed.Statements, filepath.Ext(m.FileName) == ".pyi", func(place places.Place) {
		if read, isQuery := builder.Query(place); isQuery {
			m.add(place, read, silenced)
		}
	})
	built, err := builder.Finish()
	if err != nil {
		return nil, &source.Diagnostic{File: file.Name, Pos: source.Start(), Message: err.Error()}
	}
	m.Program = built.Program
	m.entries = built.Entries
	for _, query := range m.Queries {
		m.Program.Queries = append(m.Program.Queries, query.read.Query)
	}
	return m, nil
}

func (m *Module) add(place places.Place, read table.Query, silenced silences) {
	query := Query{
		Line:              place.Line,
		FirstLine:         place.Statement.Line,
		LastLine:          place.Statement.LastLine,
		IsArgument:        place.IsArgument,
		read:              read,
		mayBeSkipped:      place.MayBeSkipped,
		mayHaveOtherError: place.MayHaveOtherError,
	}
	if doubt := silenced.doubtAt(query.FirstLine, query.LastLine); doubt != "" {
		query.read.Doubt = doubt
	}
	if read.HasBoundedArgument {
		query.mayHaveOtherError = "a type argument may break its bound, which subc does not check"
	}
	if place.Statement.Keyword() == "return" && !place.IsArgument && place.Target.Constant() == "None" && read.Sub[0] == ir.Bottom {
		query.mayHaveOtherError = "a checker may object to any value in the return statement of a function that returns None"
	}
	if last := len(m.Queries) - 1; last >= 0 && m.Queries[last].LastLine >= query.FirstLine {
		query.mayHaveOtherError = "another query stands on the same line"
		m.Queries[last].mayHaveOtherError = query.mayHaveOtherError
	}
	m.Queries = append(m.Queries, query)
}

func fileName(path string) string {
	base := filepath.Base(path)
	stem := strings.TrimSuffix(base, filepath.Ext(base))
	if strings.EqualFold(filepath.Ext(base), ".pyi") {
		return stem + ".pyi"
	}
	return stem + ".py"
}

// sourceOf falls back on the decoded text for a file in UTF-16, in a Markdown fence, or with non-breaking spaces in its code.
func sourceOf(file *source.File, parsed *syntax.File) string {
	raw := file.Raw()
	if parsed.HasOddSpaces {
		return file.Text
	}
	isFenced := strings.Count(raw, "```")+strings.Count(raw, "~~~") != strings.Count(file.Text, "```")+strings.Count(file.Text, "~~~")
	isUndeclared := !utf8.ValidString(raw) && !source.HasCodingLine(raw)
	if isFenced || isUndeclared || strings.ContainsAny(raw, "\x00\x1a") || strings.Contains(raw, "\r\r\n") {
		return file.Verbatim()
	}
	return raw
}

func diagnostic(file *source.File, fault *syntax.Error) error {
	before := file.Verbatim()[:min(fault.Offset, len(file.Verbatim()))]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	at := source.Pos{Line: 1 + strings.Count(before, "\n"), Column: 1 + utf8.RuneCountInString(before[lineStart:])}
	return &source.Diagnostic{File: file.Name, Pos: at, Message: fault.Message, Line: file.Line(at.Line)}
}

// Reaching returns a function that lists the queries on which an error on a line bears, although it is not their own.
// Those are the queries that lead to a declaration or an annotation on that line.
func (m *Module) Reaching() func(line int) []int {
	users := make([][]ir.Symbol, len(m.entries))
	for c := range m.Program.Classes {
		for _, named := range slices.Concat(m.Program.Classes[c].Types()...) {
			if named >= 0 {
				users[named] = append(users[named], ir.Symbol(c))
			}
		}
	}
	return func(line int) (queries []int) {
		leads := m.leadingTo(line, users)
		isLeading := func(t ir.Type) bool {
			return slices.ContainsFunc(t, func(symbol ir.Symbol) bool { return leads[symbol] })
		}
		for i, query := range m.Queries {
			if holds(query.read.Lines, line) || len(leads) > 0 && slices.ContainsFunc(query.read.Types(), isLeading) {
				queries = append(queries, i)
			}
		}
		return queries
	}
}

// leadingTo returns the entries that are declared on a line, and those that lead to one.
func (m *Module) leadingTo(line int, users [][]ir.Symbol) map[ir.Symbol]bool {
	leads := map[ir.Symbol]bool{}
	var open []ir.Symbol
	for symbol, entry := range m.entries {
		if holds(entry.Lines, line) {
			open = append(open, ir.Symbol(symbol))
		}
	}
	for ; len(open) > 0; open = open[1:] {
		if !leads[open[0]] {
			leads[open[0]] = true
			open = append(open, users[open[0]]...)
		}
	}
	return leads
}

func holds(spans []table.Span, line int) bool {
	return slices.ContainsFunc(spans, func(span table.Span) bool { return span.First <= line && line <= span.Last })
}
