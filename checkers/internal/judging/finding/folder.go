package finding

import (
	"context"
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
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/source"
)

// RecordName is that of the file in a finding's folder which holds all its fields.
const RecordName = "finding.json"

const counterexampleName = "counterexample.py"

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
		RecordName:       string(record) + "\n",
		"README.md":      f.Report(),
		"case.sub":       f.Table,
		f.FileName:       f.Source,
		"output.txt":     f.Output,
		"derivation.txt": f.Derivation,
	}
	if f.Table == "" {
		delete(files, "case.sub")
	}
	if f.showsCounterexample() {
		files[counterexampleName] = f.Counterexample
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

// Read reads a finding's folder.
func Read(dir string) (*Finding, error) {
	// The first release wrote no spelling.
	f := &Finding{Spelling: backends.Declared}
	path := filepath.Join(dir, RecordName)
	data, err := os.ReadFile(path)
	if err != nil {
		return f, err
	}
	if err := json.Unmarshal(data, f); err != nil {
		return f, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}

// CaseOf makes a case of a stored finding.
func CaseOf(ctx context.Context, f *Finding) (engine.Case, error) {
	if f.Table == "" {
		return caseInSource(ctx, f)
	}
	file, err := source.Read(f.ID, strings.NewReader(f.Table))
	if err != nil {
		return engine.Case{}, err
	}
	parse := ir.Parse
	if f.Expected == engine.MustBeRefused {
		parse = ir.ParseIllFormed
	}
	program, _, err := parse(file)
	switch {
	case err != nil:
		return engine.Case{}, err
	case len(program.Queries) == 0:
		return engine.Case{}, fmt.Errorf("the finding %s has no query", f.ID)
	case f.Expected == engine.MustBeRefused:
		return engine.IllFormed(program), nil
	}
	return engine.Solve(ctx, program, 2*f.Depth+shape.MostSubgoals)
}

// caseInSource reads back the Python of a finding that has no table.
func caseInSource(ctx context.Context, f *Finding) (engine.Case, error) {
	module, err := f.module()
	if err != nil {
		return engine.Case{}, err
	}
	program := module.Program
	// Python gives enums and named tuples members of its own, and will do so again.
	isImplied := func(member ir.Member) bool { return program.Is(member.Type[0], ir.Opaque) }
	for c := range program.Classes {
		if class := &program.Classes[c]; class.Native == "" {
			class.Members = slices.DeleteFunc(class.Members, isImplied)
		}
	}
	return engine.Solve(ctx, program, 2*f.Depth+shape.MostSubgoals)
}
