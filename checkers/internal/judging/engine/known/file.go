package known

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known/rewrite"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/source"
)

// Each of these comments starts a section after the program.
const (
	raisesHeading  = "These lines pass too, and fail when they are run:"
	controlHeading = "The tool is right about this control:"
	shrunkHeading  = "subc shrinks it to:"
	pairsHeading   = "The census finds it in:"
)

// readAll reads a folder that has a folder of causes for each tool.
func readAll(folder fs.FS) (map[string][]Cause, error) {
	paths, err := fs.Glob(folder, "*/*")
	if err != nil {
		return nil, err
	}
	causes := map[string][]Cause{}
	for _, name := range paths {
		tool := path.Dir(name)
		if _, err := checkers.ToolNamed(tool); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		text, err := fs.ReadFile(folder, name)
		if err != nil {
			return nil, err
		}
		cause, err := parse(name, string(text))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if slices.ContainsFunc(causes[tool], func(other Cause) bool { return other.Title == cause.Title }) {
			return nil, fmt.Errorf("%s: another cause has the title %q", name, cause.Title)
		}
		causes[tool] = append(causes[tool], cause)
	}
	return causes, nil
}

// parse reads the file of one cause: a header of comments, an empty line, the program, and any sections.
func parse(name, text string) (Cause, error) {
	mark := "//"
	if path.Ext(name) == ".py" {
		mark = "#"
	}
	cause := Cause{Path: name, Text: text}
	text = strings.ReplaceAll(text, "\r\n", "\n")
	header, body, _ := strings.Cut(strings.TrimSpace(text), "\n\n")
	fields, about, _ := strings.Cut(uncommented(header, mark), "\n\n")
	cause.About = about
	for number, line := range strings.Split(fields, "\n") {
		key, value, _ := strings.Cut(line, ": ")
		if err := cause.set(key, value); err != nil {
			return Cause{}, fmt.Errorf("line %d: %w", number+1, err)
		}
	}
	if err := cause.readBody(body, mark); err != nil {
		return Cause{}, err
	}
	return cause, cause.validate()
}

func uncommented(text, mark string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimPrefix(strings.TrimPrefix(line, mark), " ")
	}
	return strings.Join(lines, "\n")
}

// set takes in one line of the header. A symptom or a rewriting adds to the earlier ones.
func (c *Cause) set(key, value string) (err error) {
	switch key {
	case "title":
		c.Title = value
	case "kind":
		c.Kind, err = oneOf(value, Bug, Limit, Design, Open)
	case "gives":
		c.Gives, err = verdictNamed(value)
	case "witness":
		c.Witness = value
		_, err = checkers.ToolNamed(value)
	case "same root":
		c.SameRoot = value
	case "since":
		c.Since = value
	case "tracker":
		c.Tracker = value
	case "symptom":
		c.Shows, err = withSymptom(c.Shows, value)
	case "rewriting":
		c.Rewrite, err = withRewriting(c.Rewrite, value)
	case "structural rewriting":
		c.Structural, err = withRewriting(c.Structural, value)
	case "respell":
		c.Respell, err = oneOf(value, backends.Spellings()...)
	default:
		err = fmt.Errorf("the header has no field %q", key)
	}
	return err
}

func oneOf[T ~string](value string, choices ...T) (T, error) {
	if !slices.Contains(choices, T(value)) {
		return "", fmt.Errorf("%q is not one of %q", value, choices)
	}
	return T(value), nil
}

func verdictNamed(name string) (checkers.Verdict, error) {
	return oneOf(name, checkers.Accept, checkers.Reject, checkers.Refused, checkers.Overflow, checkers.Timeout, checkers.Crash)
}

func withRewriting(earlier rewrite.Rewriting, name string) (rewrite.Rewriting, error) {
	next := rewrite.Named(name)
	switch {
	case next == nil:
		return nil, fmt.Errorf("there is no rewriting %q", name)
	case earlier == nil:
		return next, nil
	default:
		return rewrite.InTurn(earlier, next), nil
	}
}

func (c *Cause) readBody(body, mark string) error {
	var program []string
	for paragraph := range strings.SplitSeq(body, "\n\n") {
		heading, section, _ := strings.Cut(paragraph, "\n")
		switch heading {
		case mark + " " + raisesHeading:
			c.Raises = section
		case mark + " " + controlHeading:
			c.Control = uncommented(section, mark)
		case mark + " " + shrunkHeading:
			table, err := normalized(uncommented(section, mark))
			if err != nil {
				return err
			}
			c.Shrunk = append(c.Shrunk, table)
		case mark + " " + pairsHeading:
			if err := c.readPairs(uncommented(section, mark)); err != nil {
				return err
			}
		default:
			program = append(program, paragraph)
		}
	}
	c.Program = strings.Join(program, "\n\n")
	return nil
}

// readPairs reads lines such as "tuple: tuple[A, A] <: tuple[A, ...]".
func (c *Cause) readPairs(lines string) error {
	for line := range strings.SplitSeq(lines, "\n") {
		family, types, _ := strings.Cut(line, ": ")
		sub, super, found := strings.Cut(types, " <: ")
		if !found {
			return fmt.Errorf("expected FAMILY: SOURCE <: TARGET, not %q", line)
		}
		c.Pairs = append(c.Pairs, Pair{family, sub, super})
	}
	return nil
}

// normalized returns a table as subc prints it, so that spacing and comments do not matter.
func normalized(table string) (string, error) {
	file, err := source.Read("the shrunk case", strings.NewReader(table))
	if err != nil {
		return "", err
	}
	program, _, err := ir.ParseIllFormed(file)
	if err != nil {
		return "", err
	}
	return program.String(), nil
}

func (c *Cause) validate() error {
	switch {
	case c.Title == "" || c.Kind == "" || c.Gives == "":
		return errors.New("the header needs a title, a kind, and the verdict that the tool gives")
	case c.About == "" || c.Program == "":
		return errors.New("the header must end with an explanation, and the program must follow an empty line")
	case c.Witness == "" && c.Control == "":
		return errors.New("a cause needs a witness or a control, to show that the program is not at fault")
	case c.Shows == nil && (c.Rewrite != nil || len(c.Shrunk) > 0):
		return errors.New("a rewriting or a shrunk case needs a symptom")
	case c.Rewrite != nil && len(c.Shrunk) > 0:
		return errors.New("a cause is known by a rewriting or by its shrunk cases, and not by both")
	case c.Rewrite == nil && len(c.Shrunk) == 0 && c.Shows != nil && c.Shows.coversAnyProgram():
		return errors.New("this symptom alone would excuse every such failure; add a rewriting or a shrunk case")
	default:
		return nil
	}
}
