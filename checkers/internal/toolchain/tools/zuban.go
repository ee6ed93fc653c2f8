package tools

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

func zuban() *tool.Spec {
	return &tool.Spec{
		Name: "zuban", Language: "python", Pinned: "0.11.1", Origin: tool.PyPI("zuban"), Needs: shell.Python("3.7"),
		Surveyed: tool.Survey{Limits: limits{
			backends.Declared:   rightTo(routine),
			backends.Inferred:   rightTo(routine),
			backends.Structural: rightTo(4096),
			backends.Builtin:    rightTo(routine),
		}},
		VersionArgs: []string{"--version"}, Version: regexp.MustCompile(`(?m)^zuban (\d\S*)`),
		StackPerLevel: 8 << 10,
		Bare:          []string{"check", "--python-version", PythonVersion},
		Invoke: func(r tool.Request) tool.Invocation {
			return tool.Invocation{
				Args:  []string{"check", "--config-file", "mypy.ini", "--python-version", PythonVersion, r.File},
				Files: map[string]string{"mypy.ini": "[mypy]\n"},
			}
		},
		Read: tool.ReadLines(mypyErrors), ErrorExit: 1,
		Shown:      tool.Shown{Stream: "stdout", Error: `py:%s: error`},
		Rejections: []string{"return-value"}, StuckCalls: []string{"call-overload", "arg-type"},
		Mismatches: []string{"assignment", "arg-type"},
		Advice:     []string{"overload-overlap", "overload-cannot-match"},
		OfBodies:   []string{"empty-body", "return"},
		Overflowed: rustOverflow(), Crashed: rustPanic(),
	}
}
