package python

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
	"github.com/subtyping-machines/subc/ir/source"
)

// A Cut is the lines of a statement that could be taken out of a module, with its decorators and its body.
type Cut struct{ First, Last int }

// statements parses the module again. Its tree is several times the size of all else, and so is not kept.
func (m *Module) statements() []*syntax.Statement {
	// It has been parsed before.
	parsed, _ := syntax.Parse(m.Text)
	return parsed.Statements
}

// Cuts lists those of the statements that stand within so many others, but not one that holds the given line.
func (m *Module) Cuts(level, kept int) (cuts []Cut) {
	var visit func(statements []*syntax.Statement, level, lastOfHeader int)
	visit = func(statements []*syntax.Statement, level, lastOfHeader int) {
		for _, s := range statements {
			isIdle := s.Keyword() == "pass" || len(s.Tokens) == 1 && s.Tokens[0].Value == "..."
			switch {
			case level > 0:
				visit(s.Body, level-1, s.LastLine)
			case s.Start > lastOfHeader && (kept < s.Start || kept > s.End) && (!isIdle || len(statements) > 1):
				cuts = append(cuts, Cut{s.Start, s.End})
			}
		}
	}
	visit(m.statements(), level, 0)
	return slices.Compact(cuts)
}

// Without reads the module again with some statements left out. The others keep their lines. It fails if that is no valid Python.
func (m *Module) Without(cuts []Cut) (*Module, error) {
	lines := strings.Split(m.Text, "\n")
	for _, cut := range cuts {
		clear(lines[cut.First-1 : cut.Last])
	}
	var fill func(statements []*syntax.Statement)
	fill = func(statements []*syntax.Statement) {
		for _, s := range statements {
			isKept := func(inner *syntax.Statement) bool { return lines[inner.Line-1] != "" }
			if len(s.Body) > 0 && isKept(s) && !slices.ContainsFunc(s.Body, isKept) {
				header := lines[s.Line-1]
				lines[s.Body[0].Start-1] = header[:len(header)-len(strings.TrimLeft(header, " \t"))] + "    ..."
			}
			fill(s.Body)
		}
	}
	fill(m.statements())
	return m.reread(lines)
}

// Compact reads the module again without its empty lines and the lines that are only a comment.
func (m *Module) Compact() (*Module, error) {
	return m.reread(slices.DeleteFunc(strings.Split(m.Text, "\n"), func(line string) bool {
		line = strings.TrimSpace(line)
		return line == "" || line[0] == '#'
	}))
}

// Uncommented returns the lines of the file without their comments. Each keeps its number.
func (m *Module) Uncommented() []string {
	lines := strings.Split(m.Text, "\n")
	for _, comment := range m.comments {
		code := strings.TrimSuffix(lines[comment.Line-1], comment.Text)
		lines[comment.Line-1] = strings.TrimRight(code, " \t")
	}
	return lines
}

func (m *Module) reread(lines []string) (*Module, error) {
	file, err := source.Read(m.FileName, strings.NewReader(strings.TrimRight(strings.Join(lines, "\n"), "\n")+"\n"))
	if err != nil {
		return nil, err
	}
	return Read(file)
}
