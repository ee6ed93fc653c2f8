package checkers

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
)

// mypyErrors reads mypy's text, which older releases and zuban also print.
const mypyErrors = `^[^: ]+:(?:(?P<line>\d+):)? error: (?P<message>.*?)(?:  \[(?P<code>[a-z-]+)\])?$`

func mypy() *Tool {
	return &Tool{
		Name: "mypy", Language: "python", Pinned: "2.4.1", origin: pypi(), needs: python("3.10"),
		Usual: true, surveyed: survey{limits: limits{
			backends.Declared: unlimited(), backends.Inferred: unlimited(), backends.Structural: {21, acceptsSilently}, backends.Builtin: unlimited(),
		}},
		versionArgs: []string{"--version"}, version: regexp.MustCompile(`(?m)^mypy (\d\S*)`),
		stackPerLevel: 2 << 10, macStack: 16 << 20,
		invoke: func(file string, _ Limits) invocation {
			return invocation{args: []string{
				"--config-file=", "--cache-dir=/dev/null", "--no-site-packages", "--python-version=" + pythonVersion,
				"--show-error-codes", "--show-traceback", "--soft-error-limit=-1", file,
			}}
		},
		read: readLines(mypyErrors), errorExit: 1,
		rejections: []string{"return-value"}, stuckCalls: []string{"call-overload", "arg-type"},
		overflowed: regexp.MustCompile(`(?m)^(RecursionError|MemoryError)\b`),
		crashed:    regexp.MustCompile(`error: INTERNAL ERROR`),
	}
}
