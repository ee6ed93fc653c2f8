package export

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A mark is a run of lines, counted from 1, on which an error is expected.
type mark struct {
	first, last int
	// tag is shared by the marks of which at least one line must fail. Without a tag, the lines may fail or not.
	tag string
	// declaration says that the lines are those of one, where TypeScript reports on the first.
	declaration bool
}

func (t Test) marksOfQueries(program *backends.Program) (marks []mark) {
	for i, span := range program.Queries {
		m := mark{first: span.First, last: max(span.Last, span.Finish)}
		switch t.expected(i) {
		case solve.Accept, compare.Refused:
			continue
		case solve.Reject:
			m.tag = "query" + strconv.Itoa(i+1)
		case solve.Loop, solve.Unknown:
			// A mark without a tag allows an error, and demands none.
		}
		marks = append(marks, m)
	}
	return marks
}

// marksOfFaults marks the declarations that the language must refuse. Tools differ in
// the line that they name, and may also object to a declaration that uses a faulty one.
func marksOfFaults(table *ir.Program, language backends.Language, options backends.Options) ([]mark, error) {
	faults := table.FaultsByClass()
	outsideUnions := edit.WithoutUnions(table).FaultsByClass()
	mustFail := func(class ir.Symbol) bool {
		return slices.ContainsFunc(faults[class], func(fault ir.Fault) bool {
			// Within a union, another item may absorb a fault.
			certain := fault == ir.OnlyItself || slices.Contains(outsideUnions[class], fault)
			return certain && slices.Contains(language.Forbids, fault)
		})
	}
	suspects := slices.Sorted(maps.Keys(edit.Leading(table, func(class ir.Symbol) bool { return len(faults[class]) > 0 })))
	if !slices.ContainsFunc(suspects, mustFail) {
		return nil, fmt.Errorf("%s %w", language.Name, errAllowed)
	}
	marks, err := linesOfDeclarations(table, suspects, language, options)
	if err != nil {
		return nil, err
	}
	for i, class := range suspects {
		if mustFail(class) {
			marks[i].tag = "refused"
		}
	}
	return marks, nil
}

// linesOfDeclarations finds some classes in a copy of the program in which they have names that no backend changes.
func linesOfDeclarations(table *ir.Program, classes []ir.Symbol, language backends.Language, options backends.Options) ([]mark, error) {
	renamed := &ir.Program{Classes: slices.Clone(table.Classes), Queries: table.Queries}
	for c := range renamed.Classes {
		renamed.Classes[c].Name = "Declaration" + strconv.Itoa(c)
	}
	program, err := language.Emit(renamed, options)
	if err != nil {
		return nil, err
	}
	byName := map[string]mark{}
	name := ""
	for i, line := range strings.Split(program.Source, "\n") {
		if head := declarationHead.FindStringSubmatch(line); head != nil {
			name = head[1]
			byName[name] = mark{first: i + 1, last: i + 1, declaration: true}
		} else if name != "" && continuation.MatchString(line) {
			byName[name] = mark{first: byName[name].first, last: i + 1, declaration: true}
		} else {
			name = ""
		}
	}
	var marks []mark
	for _, class := range classes {
		m, found := byName[renamed.Classes[class].Name]
		if !found {
			return nil, fmt.Errorf("%w: %s does not declare %s in this spelling",
				backends.ErrUnspellable, language.Name, table.Classes[class].Name)
		}
		marks = append(marks, m)
	}
	return marks, nil
}

var (
	declarationHead = regexp.MustCompile(`^(?:class |interface |trait |type )?(Declaration\d+)\b`)
	continuation    = regexp.MustCompile(`^[ )]`)
)

// withMarks writes the marks as the language's own tests do. Python's are those of its conformance suite.
func withMarks(program *backends.Program, language backends.Language, marks []mark) string {
	lines := strings.Split(program.Source, "\n")
	linesOfTag := map[string]int{}
	for _, m := range marks {
		linesOfTag[m.tag] += m.last - m.first + 1
	}
	for _, m := range marks {
		if hasDirectives(program, language) {
			lines[m.first-1] = directive(m) + lines[m.first-1]
			continue
		}
		for line := m.first - 1; line < m.last; line++ {
			// Nothing may follow a backslash that joins two lines.
			if !strings.HasSuffix(lines[line], `\`) {
				lines[line] += comment(language, m.tag, linesOfTag[m.tag])
			}
		}
	}
	return strings.Join(lines, "\n")
}

// hasDirectives reports whether the checker itself reads the marks, and then passes only if they hold.
func hasDirectives(program *backends.Program, language backends.Language) bool {
	return language.Name == "typescript" && program.Style != backends.Stepped
}

// directive applies to the next line. Only tsc reads it, so the lines that it shifts do not matter.
func directive(m mark) string {
	switch {
	case m.tag == "":
		return "// @ts-ignore\n"
	case m.declaration:
		return "// @ts-expect-error\n"
	default:
		return "    // @ts-expect-error\n"
	}
}

func comment(language backends.Language, tag string, linesOfTag int) string {
	text := " // error"
	if language.Name == "python" {
		text = "  # E"
	}
	switch {
	case tag == "":
		return text + "?"
	case linesOfTag > 1:
		return text + "[" + tag + "+]"
	default:
		return text
	}
}
