package tools

import (
	"regexp"
	"strconv"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

func pyrefly() *tool.Spec {
	return &tool.Spec{
		Name: "pyrefly", Language: "python", Pinned: "1.5.3", Origin: tool.PyPI("pyrefly"), Needs: shell.Python("3.8"),
		Surveyed: tool.Survey{Limits: limits{
			backends.Declared:   rejectsSilently(199),
			backends.Inferred:   rejectsSilently(199),
			backends.Structural: rejectsSilently(65),
			backends.Builtin:    rejectsSilently(199),
		}},
		VersionArgs: []string{"--version"}, Version: regexp.MustCompile(`(?m)^pyrefly (\d\S*)`),
		StackPerLevel: 32 << 10,
		Bare:          []string{"check", "--python-version", PythonVersion, "--preset", "default"},
		Invoke: func(r tool.Request) tool.Invocation {
			return tool.Invocation{
				Args: []string{
					"check", "--config", "pyrefly.toml", "--python-version", PythonVersion, "--output-format", "min-text", r.File,
				},
				Env: []string{"PYREFLY_STACK_SIZE=" + strconv.FormatInt(r.Stack, 10)},
				// Without a configuration file pyrefly takes a preset that reports no mismatch at all.
				Files: map[string]string{
					"pyrefly.toml": "skip-interpreter-query = true\nuse-ignore-files = false\ndisable-project-excludes-heuristics = true\n",
				},
				OwnStack: true,
			}
		},
		Read: tool.ReadLines(`^ERROR [^: ]+:(?P<line>\d+):\S+ (?P<message>.*) \[(?P<code>[a-z-]+)\]$`), ErrorExit: 1,
		Shown:      tool.Shown{Stream: "stdout", Error: `^ERROR \S+py:%s:`},
		Rejections: []string{"bad-return"}, StuckCalls: []string{"no-matching-overload", "bad-argument-type"},
		Mismatches: []string{"bad-assignment", "bad-argument-type"},
		Overflowed: rustOverflow(), Crashed: rustPanic(),
	}
}
