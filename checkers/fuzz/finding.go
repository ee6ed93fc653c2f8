package fuzz

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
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
	// Table is the case as IR text.
	Table    string `json:"table"`
	FileName string `json:"file"`
	Source   string `json:"source"`
	Command  string `json:"command"`
	Output   string `json:"output"`
	// Errors holds those of the output, a line for each.
	Errors     []string `json:"errors,omitempty"`
	Derivation string   `json:"derivation"`
	// Config holds the files that the command reads.
	Config map[string]string `json:"config,omitempty"`
}

func (s *subject) newFinding(ctx context.Context, failed *failure, outcome batch.Outcome) (*Finding, error) {
	c, cause := failed.Case, failed.cause
	derivation, err := derivationOf(ctx, c)
	if err != nil {
		return nil, err
	}
	command, config := s.checker.Tool.Plain(outcome.Program.FileName)
	f := &Finding{
		Checker: s.checker.Name, Version: s.version, Style: s.Style, Expected: c.Verdict, Actual: outcome.Verdict, Note: outcome.Note,
		Depth: workingDepth(c.Result), Rules: c.Program.Rules(), Explanation: cause.Title, Kind: string(cause.Kind), Shown: failed.shown, Since: cause.Since, Errors: outcome.Run.Errors, Spelling: cmp.Or(c.spelling, s.Spelling),
		Table: c.Program.String(), FileName: outcome.Program.FileName, Source: outcome.Program.Source,
		Command: strings.Join(command, " "), Output: outcome.Run.Output, Derivation: derivation, Config: config,
		Confirmation: string(failed.confirmation), Pinned: s.pin.Version,
	}
	// Shrinking may have left nothing for the spelling to change.
	if errors.Is(s.fits(c), backends.ErrUnchanged) {
		f.Spelling = backends.Declared
	}
	identity := fmt.Appendln(nil, f.Checker, f.Version, f.Style, f.Table)
	if f.Spelling != backends.Declared {
		identity = fmt.Append(identity, f.Spelling)
	}
	digest := sha256.Sum256(identity)
	f.ID = fmt.Sprintf("%s-%s-%x", s.checker.Tool.Name, f.Actual, digest[:4])
	return f, nil
}

func derivationOf(ctx context.Context, c Case) (string, error) {
	if c.Verdict == mustBeRefused {
		return fmt.Sprintln("ill-formed:", c.Program.Validate()), nil
	}
	solver, err := solve.New(c.Program)
	if err != nil {
		return "", err
	}
	longest := int64(2000)
	if c.grows() {
		longest = 12
	} else if !solver.Proves(c.query()) {
		longest = min(c.Deductions, longest)
	}
	return solver.Within(shape.MostSubgoals<<12).Derivation(ctx, c.query(), longest)
}

const findingFile = "finding.json"

// Write makes the finding's folder inside dir, whole or not at all, and returns its path.
func (f *Finding) Write(dir string) (path string, err error) {
	path = filepath.Join(dir, f.ID)
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", err
	}
	draft, err := os.MkdirTemp(dir, ".draft-")
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(draft)) }()
	record, err := json.MarshalIndent(f, "", "  ")
	if err != nil {
		return "", err
	}
	files := map[string]string{
		findingFile: string(record) + "\n", "README.md": f.Report(), "case.sub": f.Table,
		f.FileName: f.Source, "output.txt": f.Output, "derivation.txt": f.Derivation,
	}
	maps.Copy(files, f.Config)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if !filepath.IsLocal(name) || !filepath.IsLocal(f.ID) {
			return "", fmt.Errorf("finding %q names a file outside its folder", f.ID)
		}
		if err := os.WriteFile(filepath.Join(draft, name), []byte(files[name]), 0o644); err != nil {
			return "", err
		}
	}
	if err := os.Chmod(draft, 0o755); err != nil {
		return "", err
	}
	// Another shard, or an earlier run, may have written the same finding.
	if err := os.Rename(draft, path); err != nil && !errors.Is(err, fs.ErrExist) {
		return "", err
	}
	return path, nil
}
