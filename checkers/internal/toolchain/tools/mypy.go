package tools

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

// mypyErrors reads mypy's text, which older releases and zuban also print.
const mypyErrors = `^[^: ]+:(?:(?P<line>\d+):)? error: (?P<message>.*?)(?:  \[(?P<code>[a-z-]+)\])?$`

func mypy() *tool.Spec {
	return &tool.Spec{
		Name: "mypy", Language: "python", Pinned: "2.4.1", Origin: tool.PyPI("mypy"), Needs: shell.Python("3.10"),
		Usual: true, Surveyed: tool.Survey{Limits: limits{
			backends.Declared:   rightTo(routine),
			backends.Inferred:   rightTo(routine),
			backends.Structural: acceptsSilently(21),
			backends.Builtin:    rightTo(routine),
		}},
		VersionArgs: []string{"--version"}, Version: regexp.MustCompile(`(?m)^mypy (\d\S*)`),
		StackPerLevel: 2 << 10, MacStack: 16 << 20,
		Bare: []string{"--python-version", PythonVersion},
		Invoke: func(r tool.Request) tool.Invocation {
			return tool.Invocation{Args: []string{
				"--config-file=", "--cache-dir=/dev/null", "--no-site-packages", "--python-version=" + PythonVersion,
				"--show-error-codes", "--show-traceback", "--soft-error-limit=-1", r.File,
			}}
		},
		Read: tool.ReadLines(mypyErrors), ErrorExit: 1,
		Shown:      tool.Shown{Stream: "stdout", Error: `py:%s: error`},
		Rejections: []string{"return-value"}, StuckCalls: []string{"call-overload", "arg-type"},
		Mismatches: []string{"assignment", "arg-type"},
		Advice:     []string{"overload-overlap", "overload-cannot-match"},
		OfBodies:   []string{"empty-body", "return"},
		Overflowed: tool.SignsOf(`(?m)^(RecursionError|MemoryError)\b`),
		Crashed:    tool.SignsOf(`error: INTERNAL ERROR`),
	}
}
