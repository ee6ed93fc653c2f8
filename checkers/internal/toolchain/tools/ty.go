package tools

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

func ty() *tool.Spec {
	return &tool.Spec{
		Name:     "ty",
		Language: "python",
		Pinned:   "1.4.0",
		Origin:   tool.PyPI("ty"),
		Needs:    shell.Python("3.8"),
		Surveyed: tool.Survey{Limits: limits{
			backends.Declared:   timesOut(20),
			backends.Inferred:   timesOut(20),
			backends.Structural: rightTo(1024),
			backends.Builtin:    timesOut(32),
		}},
		VersionArgs: []string{"--version"},
		Version:     regexp.MustCompile(`(?m)^ty (\d\S*)`),
		// It sets the stack of its worker threads itself, so neither RUST_MIN_STACK nor ulimit reaches them.
		FixedStack: 16 << 20,
		Bare:       []string{"check", "--python-version", PythonVersion, "--error", "unsupported-base"},
		Invoke: func(r tool.Request) tool.Invocation {
			// ty only warns when it takes a base for Unknown, and then accepts anything.
			return tool.Invocation{
				Args: []string{
					"check", "--config-file", "ty.toml", "--project", ".",
					"--python-version", PythonVersion, "--output-format", "concise", r.File,
				},
				OwnStack: true,
				Files: map[string]string{
					"ty.toml": "[src]\nrespect-ignore-files = false\n" +
						"[terminal]\nerror-on-warning = false\n" +
						"[rules]\nunsupported-base = \"error\"\n",
				},
			}
		},
		Read:      tool.ReadLines(`^(?:[^: ]+:(?:(?P<line>\d+):\d+:)? )?(?:error|fatal)\[(?P<code>[a-z-]+)\] (?P<message>.*)`),
		ErrorExit: 1,
		// Releases differ in what they call a mismatch in a return statement.
		Rejections: []string{"invalid-explicit-return", "invalid-return-type"},
		StuckCalls: []string{"no-matching-overload", "invalid-argument-type"},
		Mismatches: []string{"invalid-assignment", "invalid-argument-type"},
		OfBodies: []string{
			"empty-body", "invalid-implicit-return", "invalid-implicit-return-in-function-with-stub-body", "invalid-parameter-default",
		},
		Shown:      tool.Shown{Stream: "stdout", Error: `py:%s:\d+: error`},
		Overflowed: rustOverflow(),
		Crashed:    rustPanic(),
	}
}
