package checkers

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
)

func zuban() *Tool {
	return &Tool{
		Name: "zuban", Language: "python", Pinned: "0.11.1", origin: pypi(), needs: python("3.7"),
		surveyed: survey{limits: limits{
			backends.Declared: unlimited(), backends.Inferred: unlimited(), backends.Structural: {Depth: 4096}, backends.Builtin: unlimited(),
		}},
		versionArgs: []string{"--version"}, version: regexp.MustCompile(`(?m)^zuban (\d\S*)`),
		stackPerLevel: 8 << 10,
		invoke: func(file string, _ Limits) invocation {
			return invocation{
				args:  []string{"check", "--config-file", "mypy.ini", "--python-version", pythonVersion, file},
				files: map[string]string{"mypy.ini": "[mypy]\n"},
			}
		},
		read: readLines(mypyErrors), errorExit: 1,
		rejections: []string{"return-value"}, stuckCalls: []string{"call-overload", "arg-type"},
		overflowed: rustOverflow(), crashed: rustPanic(),
	}
}
