package checkers

import (
	"regexp"
	"strconv"

	"github.com/subtyping-machines/subc/backends"
)

func ty() *Tool {
	return &Tool{
		Name: "ty", Language: "python", Pinned: "1.4.0", origin: pypi(), needs: python("3.8"),
		surveyed: survey{limits: limits{
			backends.Declared: {20, timesOut}, backends.Inferred: {20, timesOut}, backends.Structural: {Depth: 1024}, backends.Builtin: {32, timesOut},
		}},
		versionArgs: []string{"--version"}, version: regexp.MustCompile(`(?m)^ty (\d\S*)`),
		stackPerLevel: 16 << 10,
		invoke: func(file string, limits Limits) invocation {
			// ty only warns when it takes a base for Unknown, and then accepts anything.
			return invocation{
				args:  []string{"check", "--config-file", "ty.toml", "--project", ".", "--python-version", pythonVersion, "--output-format", "concise", "--exit-zero-on-warning", file},
				env:   []string{"RUST_MIN_STACK=" + strconv.FormatInt(limits.Stack, 10)},
				files: map[string]string{"ty.toml": "[src]\nrespect-ignore-files = false\n[rules]\nunsupported-base = \"error\"\n"},
			}
		},
		read: readLines(`^(?:[^: ]+:(?:(?P<line>\d+):\d+:)? )?(?:error|fatal)\[(?P<code>[a-z-]+)\] (?P<message>.*)`), errorExit: 1,
		// Releases differ in what they call a mismatch in a return statement.
		rejections: []string{"invalid-explicit-return", "invalid-return-type"}, stuckCalls: []string{"no-matching-overload", "invalid-argument-type"},
		overflowed: rustOverflow(), crashed: rustPanic(),
	}
}
