package checkers

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
)

func tsc() *Tool {
	return &Tool{
		Name: "tsc", Language: "typescript", Pinned: "7.1.2", origin: npm("typescript"), needs: node("16.20"),
		Usual: true, surveyed: survey{limits: limits{
			backends.Declared: {2, acceptsSilently}, backends.Inferred: {2, acceptsSilently}, backends.Structural: {2, acceptsSilently}, backends.Builtin: {2, acceptsSilently},
		}},
		versionArgs: []string{"--version"}, version: regexp.MustCompile(`(?m)^Version (\d\S*)`),
		invoke: func(file string, _ Limits) invocation {
			return invocation{
				args: []string{"--project", "tsconfig.json", "--pretty", "false"},
				// With no types listed, it would read those of every node_modules above the folder.
				files:    map[string]string{"tsconfig.json": `{"compilerOptions": {"strict": true, "noEmit": true, "lib": ["es5"], "types": []}, "files": ["` + file + `"]}` + "\n"},
				ownStack: true,
			}
		},
		read: readLines(`^(?:[^(: ]+\((?P<line>\d+),\d+\): )?error (?P<code>TS\d+): (?P<message>.*)`), errorExit: 1, otherErrorExit: 2,
		// The codes after the first say which members are missing.
		rejections: []string{"TS2322", "TS2739", "TS2740", "TS2741"}, stuckCalls: []string{"TS2339", "TS2551", "TS7053", "TS2345", "TS2739", "TS2741"},
		overflowed: regexp.MustCompile(`error TS(2321|2589|2859):|goroutine stack exceeds|Maximum call stack size exceeded|out of memory`),
		crashed:    regexp.MustCompile(`(?m)^panic: |^fatal error: `),
	}
}
