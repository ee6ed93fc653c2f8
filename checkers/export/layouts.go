package export

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tools"
	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/solve"
)

// This file writes a test as a checker's own tests are laid out.

// A listing is the Python of a test, with the lines on which an error is demanded or allowed.
type listing struct {
	fileName     string
	lines        []string
	expectations []expectation
}

type expectation struct {
	// line counts from 1.
	line int
	site site
	// isOptional allows an error, and demands none.
	isOptional bool
}

// A site is the kind of place in which a value meets a declared type. Checkers have an error code for each.
type site int

const (
	inAssignment site = iota
	inReturn
	inArgument
)

// ErrLeftOut is wrapped by the error for a test that a layout cannot hold.
var ErrLeftOut = errors.New("left out")

// AsMDTest returns the test as one of ty's Markdown tests.
func (t Test) AsMDTest() (File, error) {
	l, err := t.listingFor("ty")
	if err != nil {
		return File{}, err
	}
	// Releases differ in the code for a return statement, and agree in its message.
	assertions := map[site]string{
		inAssignment: "[invalid-assignment]",
		inReturn:     `"Return type does not match returned value"`,
		inArgument:   "[invalid-argument-type]",
	}
	lines := l.lines
	for _, e := range l.expectations {
		comment := "# error: " + assertions[e.site]
		if e.isOptional {
			comment = "# ty: ignore[" + anyMismatchInTy + ", unused-ignore-comment]"
		}
		lines[e.line-1] = commented(lines[e.line-1], comment)
	}
	code := strings.TrimRight(strings.Join(lines, "\n"), "\n")
	if strings.Contains(code, "```") {
		return File{}, fmt.Errorf("%w, since three backticks would end its block of code", ErrLeftOut)
	}
	paragraphs := []string{
		"# " + t.Name,
		"```toml\n[environment]\npython-version = \"" + tools.PythonVersion + "\"\n```",
		"```" + strings.TrimPrefix(filepath.Ext(l.fileName), ".") + "\n" + code + "\n```",
	}
	return File{t.Name + ".md", strings.Join(paragraphs, "\n\n") + "\n"}, nil
}

const anyMismatchInTy = "invalid-assignment, invalid-explicit-return, invalid-argument-type"

// commented puts a comment at the end of a line, or above one that has a comment already.
func commented(line, comment string) string {
	if !strings.Contains(line, "  # ") {
		return line + "  " + comment
	}
	code := strings.TrimLeft(line, " \t")
	indentation := strings.TrimSuffix(line, code)
	return indentation + comment + "\n" + line
}

// AsMypyTest returns the test as a case for mypy's cmdline.test, whose cases get the real typeshed.
// A mark "# E:" would need the very words of an error, which mypy does not give where it wrongly accepts.
// So each line that must fail has an ignore comment, and mypy is told to report one that is not needed.
func (t Test) AsMypyTest() (File, error) {
	l, err := t.listingFor("mypy")
	if err != nil {
		return File{}, err
	}
	codeOf := map[site]string{inAssignment: "assignment", inReturn: "return-value", inArgument: "arg-type"}
	codes := map[int][]string{}
	for _, e := range l.expectations {
		codes[e.line] = append(codes[e.line], codeOf[e.site])
		if e.isOptional {
			codes[e.line] = append(codes[e.line], "unused-ignore")
		}
	}
	// mypy takes no file that has the name of a module which it needs itself.
	fileName := "main" + filepath.Ext(l.fileName)
	text := []string{
		"[case test" + camelCase(t.Name) + "]",
		"# cmd: mypy --python-version " + tools.PythonVersion + " --warn-unused-ignores " + fileName,
		"[file " + fileName + "]",
	}
	for i, line := range l.lines {
		if ignored := codes[i+1]; ignored != nil {
			line += "  # type: ignore[" + strings.Join(slices.Compact(ignored), ", ") + "]"
		}
		text = append(text, escapedForMypy(line))
	}
	return File{t.Name + ".test", strings.TrimRight(strings.Join(text, "\n"), "\n") + "\n[out]\n"}, nil
}

// escapedForMypy keeps a line from being read as the head of a section, or as a comment of the test file.
func escapedForMypy(line string) string {
	switch {
	case strings.HasPrefix(line, "["):
		return `\` + line
	case strings.HasPrefix(line, "--"):
		return "--" + line
	default:
		return line
	}
}

func camelCase(name string) (joined string) {
	for _, word := range regexp.MustCompile(`[A-Za-z0-9]+`).FindAllString(name, -1) {
		joined += strings.ToUpper(word[:1]) + word[1:]
	}
	return joined
}

func (t Test) listingFor(toolName string) (listing, error) {
	tool, err := checkers.ToolNamed(toolName)
	switch {
	case err != nil:
		return listing{}, err
	case t.illFormed(), t.Style == backends.Stepped:
		return listing{}, fmt.Errorf("%w, since any of several lines may have its error, which this layout cannot say", ErrLeftOut)
	case t.isPastLimit(tool, backends.Subtyping) && t.Culprit != toolName:
		return listing{}, fmt.Errorf("%w, since it is past the depth limit of %s", ErrLeftOut, toolName)
	case t.Suite.Python != nil:
		return t.listingOfModule()
	default:
		return t.listingOfTable()
	}
}

func (t Test) listingOfTable() (listing, error) {
	language, err := targets.Named("python")
	if err != nil {
		return listing{}, err
	}
	program, err := language.Emit(t.Suite.Program, t.options(language, false))
	if errors.Is(err, backends.ErrUnspellable) {
		return listing{}, fmt.Errorf("%w, since %w", ErrLeftOut, err)
	} else if err != nil {
		return listing{}, err
	}
	l := listing{fileName: program.FileName, lines: strings.Split(program.Source, "\n")}
	for query, span := range program.Queries {
		l.expect(t.expected(query), span.Last, inReturn)
	}
	return l, nil
}

var (
	returnStatement = regexp.MustCompile(`(^|[:;])\s*return\b`)
	longString      = regexp.MustCompile(`"""|'''`)
)

// listingOfModule drops the file's own comments, which a test driver could take for marks.
// It puts a marked statement on one line, since checkers differ in which of its lines they name.
func (t Test) listingOfModule() (listing, error) {
	module := t.Suite.Python
	lines := module.Uncommented()
	markedFrom := map[int][]int{}
	for number, query := range module.Queries {
		if t.expected(number) != solve.Accept {
			markedFrom[query.FirstLine] = append(markedFrom[query.FirstLine], number)
		}
	}
	l := listing{fileName: module.FileName}
	for first := 1; first <= len(lines); {
		last := first
		for _, number := range markedFrom[first] {
			last = max(last, module.Queries[number].LastLine)
		}
		statement := joined(lines[first-1 : last])
		if last > first && longString.MatchString(statement) {
			return listing{}, fmt.Errorf("%w, since the statement on line %d has a string that may span lines", ErrLeftOut, first)
		}
		l.lines = append(l.lines, statement)
		for _, number := range markedFrom[first] {
			l.expect(t.expected(number), len(l.lines), siteOf(module.Queries[number], statement))
		}
		first = last + 1
	}
	return l, nil
}

func joined(lines []string) string {
	text := lines[0]
	for _, line := range lines[1:] {
		text = strings.TrimSuffix(text, `\`) + " " + strings.TrimSpace(line)
	}
	return text
}

func siteOf(query python.Query, statement string) site {
	switch {
	case query.IsArgument:
		return inArgument
	case returnStatement.MatchString(statement):
		return inReturn
	default:
		return inAssignment
	}
}

func (l *listing) expect(verdict solve.Verdict, line int, where site) {
	if verdict != solve.Accept {
		l.expectations = append(l.expectations, expectation{line, where, verdict != solve.Reject})
	}
}
