package checkers

import (
	"regexp"
	"strconv"

	"github.com/subtyping-machines/subc/backends"
)

func pyrefly() *Tool {
	return &Tool{
		Name: "pyrefly", Language: "python", Pinned: "1.5.3", origin: pypi(), needs: python("3.8"),
		surveyed: survey{limits: limits{
			backends.Declared: {199, rejectsSilently}, backends.Inferred: {199, rejectsSilently}, backends.Structural: {65, rejectsSilently}, backends.Builtin: {199, rejectsSilently},
		}},
		versionArgs: []string{"--version"}, version: regexp.MustCompile(`(?m)^pyrefly (\d\S*)`),
		stackPerLevel: 32 << 10,
		invoke: func(file string, limits Limits) invocation {
			return invocation{
				args: []string{"check", "--config", "pyrefly.toml", "--python-version", pythonVersion, "--output-format", "min-text", file},
				env:  []string{"PYREFLY_STACK_SIZE=" + strconv.FormatInt(limits.Stack, 10)},
				// Without a configuration file pyrefly takes a preset that reports no mismatch at all.
				files:    map[string]string{"pyrefly.toml": "skip-interpreter-query = true\nuse-ignore-files = false\ndisable-project-excludes-heuristics = true\n"},
				ownStack: true,
			}
		},
		read: readLines(`^ERROR [^: ]+:(?P<line>\d+):\S+ (?P<message>.*) \[(?P<code>[a-z-]+)\]$`), errorExit: 1,
		rejections: []string{"bad-return"}, stuckCalls: []string{"no-matching-overload", "bad-argument-type"},
		overflowed: rustOverflow(), crashed: rustPanic(),
	}
}
