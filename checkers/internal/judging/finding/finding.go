// Package finding holds what a bug report needs to say about one failure, and stores that as a folder.
package finding

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tools"
	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Finding is a small case that a checker gets wrong, with all that a bug report needs.
type Finding struct {
	// ID names the finding's folder. Equal findings have the same.
	ID       string            `json:"id"`
	Checker  string            `json:"checker"`
	Version  string            `json:"version"`
	Style    backends.Style    `json:"style"`
	Spelling backends.Spelling `json:"spelling"`
	// Expected is "refused" for an ill-formed table, and "unknown" for a query that grows for ever.
	Expected solve.Verdict    `json:"expected"`
	Actual   checkers.Verdict `json:"actual"`
	Note     string           `json:"note"`
	Depth    int64            `json:"depth"`
	Rules    int              `json:"rules"`
	// Explanation names the known cause, if there is one. Shown says that the checker
	// is right once the cause's trigger is taken away. If not, the cause is only likely.
	Explanation string `json:"explanation"`
	Shown       bool   `json:"shown,omitempty"`
	// Kind says whether that cause is a bug, a documented limit, or a point that the specification leaves open.
	Kind string `json:"kind,omitempty"`
	// Since is the first release that is known to have that cause.
	Since string `json:"since,omitempty"`
	// Confirmation says what the tool's pinned release, of the version Pinned, makes of the case. It is "confirmed" if that
	// fails in the same way, "changed" if it does not, "unconfirmed" if it could not be asked, and "no-release" for a tool
	// that subc cannot install. It is empty if the checker is that release, and against a baseline.
	Confirmation string `json:"confirmation,omitempty"`
	Pinned       string `json:"pinned,omitempty"`
	// Line is that of the query in the Source.
	Line int `json:"line,omitempty"`
	// Table is the case as IR text. It is empty if the case is a Python file, or has forms that only Python can say.
	Table    string `json:"table"`
	FileName string `json:"file"`
	Source   string `json:"source"`
	Command  string `json:"command"`
	// BareCommand gives the same verdict as Command, and needs no Config.
	BareCommand string `json:"bare_command,omitempty"`
	Output      string `json:"output"`
	// Errors holds those of the output, a line for each.
	Errors     []string `json:"errors,omitempty"`
	Derivation string   `json:"derivation"`
	// Config holds the files that the command reads.
	Config map[string]string `json:"config,omitempty"`
	Grounds
}

// New makes a finding of a case, and the outcome of the process that had it alone.
func New(ctx context.Context, s *engine.Subject, c engine.Case, outcome engine.Outcome, blame engine.Attribution) (*Finding, error) {
	f, err := ofOutcome(ctx, s, outcome, blame)
	if err != nil {
		return nil, err
	}
	f.Spelling = s.SpellingOf(c)
	// Shrinking may have left nothing for the spelling to change.
	if !c.IsWritten() && errors.Is(s.Fits(c), backends.ErrUnchanged) {
		f.Spelling = backends.Declared
	}
	f.Expected = c.Verdict
	f.Depth = c.WorkingDepth()
	if !c.IsIllFormed() {
		f.Line = outcome.Program.Queries[outcome.Place].First
	}
	if c.IsWritten() || !c.Program.IsText() {
		return f, f.completeFromSource(ctx, s)
	}
	f.Grounds, err = GroundsOf(ctx, c, s.Language.Name, outcome.Program)
	if err != nil {
		return nil, err
	}
	f.Rules = c.Program.Rules()
	f.Table = c.Program.String()
	f.ID = f.identify(s, f.Table)
	f.Derivation, err = derivationOf(ctx, c)
	return f, err
}

// OfModule makes a finding of one query of a Python file, and the ruling on it. It has no Table, since its Source is the case.
func OfModule(ctx context.Context, s *engine.Subject, module *python.Module, query int, ruling engine.Ruling) (*Finding, error) {
	f, err := ofOutcome(ctx, s, ruling.Outcome, ruling.Attribution)
	if err != nil {
		return nil, err
	}
	read, err := readQuery(ctx, module, query)
	f.Spelling = backends.Declared
	f.Expected = read.Verdict
	f.Depth = read.Depth
	f.Line = read.Line
	f.Derivation = read.derivation
	f.Grounds = read.Grounds
	f.ID = f.identify(s, f.Source)
	return f, err
}

// completeFromSource is for a case that no .sub file can hold. Its Python is its text.
func (f *Finding) completeFromSource(ctx context.Context, s *engine.Subject) error {
	f.ID = f.identify(s, withoutHeader(f.Source))
	module, err := f.module()
	if err != nil {
		return err
	}
	query := slices.IndexFunc(module.Queries, func(q python.Query) bool { return q.Line == f.Line })
	if query < 0 {
		return fmt.Errorf("the finding %s has no query on line %d", f.ID, f.Line)
	}
	read, err := readQuery(ctx, module, query)
	f.Derivation = read.derivation
	f.Grounds = read.Grounds
	return err
}

func (f *Finding) module() (*python.Module, error) {
	module, err := readModule(f.FileName, f.Source)
	if err == nil && len(module.Queries) == 0 {
		err = fmt.Errorf("the finding %s has no query", f.ID)
	}
	return module, err
}

// withoutHeader drops the comments with which a program starts.
func withoutHeader(source string) string {
	for strings.HasPrefix(source, "# ") || strings.HasPrefix(source, "#\n") || strings.HasPrefix(source, "//") {
		_, source, _ = strings.Cut(source, "\n")
	}
	return source
}

// ofOutcome fills in what does not depend on the case.
func ofOutcome(ctx context.Context, s *engine.Subject, outcome engine.Outcome, blame engine.Attribution) (*Finding, error) {
	version, err := s.Checker.Version(ctx)
	command, config := s.Checker.Tool.Plain(outcome.Program.FileName)
	bare := slices.Concat(command[:1], tools.Named(s.Checker.Tool.Name).Bare, []string{outcome.Program.FileName})
	return &Finding{
		Checker:      s.Checker.Name,
		Version:      version,
		Style:        s.Style,
		Actual:       outcome.Verdict,
		Note:         outcome.Note,
		Explanation:  blame.Cause.Title,
		Shown:        blame.Shown,
		Kind:         string(blame.Cause.Kind),
		Since:        blame.Cause.Since,
		Confirmation: string(blame.Confirmation),
		Pinned:       s.Pin().Version,
		FileName:     outcome.Program.FileName,
		Source:       outcome.Program.Source,
		Command:      strings.Join(command, " "),
		BareCommand:  strings.Join(bare, " "),
		Output:       outcome.Run.Output,
		Errors:       outcome.Run.Errors,
		Config:       config,
	}, err
}

// identify returns the ID, which is the same for the findings of equal cases.
func (f *Finding) identify(s *engine.Subject, text string) string {
	identity := fmt.Appendln(nil, f.Checker, f.Version, f.Style, text)
	if f.Spelling != backends.Declared {
		identity = fmt.Append(identity, f.Spelling)
	}
	digest := sha256.Sum256(identity)
	return fmt.Sprintf("%s-%s-%x", s.Checker.Tool.Name, f.Actual, digest[:4])
}

func derivationOf(ctx context.Context, c engine.Case) (string, error) {
	if c.IsIllFormed() {
		return fmt.Sprintln("ill-formed:", c.Program.Validate()), nil
	}
	solver, err := solve.New(c.Program)
	if err != nil {
		return "", err
	}
	longest := int64(2000)
	if c.Grows() {
		longest = 12
	} else if !solver.Proves(c.Query()) {
		longest = min(c.Deductions, longest)
	}
	return solver.Within(shape.MostSubgoals<<12).Derivation(ctx, c.Query(), longest)
}
