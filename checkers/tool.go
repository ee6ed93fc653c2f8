// Package checkers finds, installs and runs external type checkers, and turns
// their output into verdicts. It knows nothing of the right answer.
//
// Each tool is one file in internal/toolchain/tools, which says how to call it and how to read it.
// A verdict comes from diagnostics and their lines; an exit code can only spoil it.
package checkers

import (
	"sync"
	"time"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tools"
)

// Tools lists the checkers that subc knows.
func Tools() (all []*Tool) {
	for _, spec := range tools.All() {
		all = append(all, &Tool{spec.Name, spec.Language, spec.Pinned, spec.StartUp, spec.Narrow, spec.Usual, *spec})
	}
	return all
}

// usersShell keeps every checker's own settings from a command.
var usersShell = sync.OnceValue(func() (s shell.Shell) {
	for _, spec := range tools.All() {
		s.Checkers = append(s.Checkers, spec.Name)
	}
	return s
})

// A Tool is a kind of checker.
type Tool struct {
	Name string
	// Language is the name of the backend whose output it checks.
	Language string
	// Pinned is the version that Install fetches, which ReleaseNamed can choose. It is empty for a system package.
	Pinned string

	// StartUp is how long the tool takes on a small program, where that is a second or more.
	StartUp time.Duration
	// Narrow asks for the backend's option of that name.
	Narrow bool
	// Usual marks the checker that most people have for its language.
	Usual bool

	spec tool.Spec
}

// Title is the tool's name for a sentence.
func (t *Tool) Title() string {
	if t.spec.Alias == "" {
		return t.Name
	}
	return t.spec.Alias + " (" + t.Name + ")"
}
