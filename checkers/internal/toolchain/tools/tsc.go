package tools

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

func tsc() *tool.Spec {
	return &tool.Spec{
		Name:     "tsc",
		Language: "typescript",
		Pinned:   "7.1.2",
		Origin:   tool.NPM("typescript"),
		Needs:    shell.Node("16.20"),
		Usual:    true,
		Surveyed: tool.Survey{Limits: limits{
			backends.Declared:   acceptsSilently(2),
			backends.Inferred:   acceptsSilently(2),
			backends.Structural: acceptsSilently(2),
			backends.Builtin:    acceptsSilently(2),
		}},
		VersionArgs: []string{"--version"},
		Version:     regexp.MustCompile(`(?m)^Version (\d\S*)`),
		Bare:        []string{"--strict", "--noEmit", "--pretty", "false"},
		Invoke: func(r tool.Request) tool.Invocation {
			return tool.Invocation{
				Args: []string{"--project", "tsconfig.json", "--pretty", "false"},
				// With no types listed, it would read those of every node_modules above the folder.
				Files: map[string]string{
					"tsconfig.json": `{"compilerOptions": {"strict": true, "noEmit": true, "lib": ["es5"], "types": []}, ` +
						`"files": ["` + r.File + `"]}` + "\n",
				},
				OwnStack: true,
			}
		},
		Read:           tool.ReadLines(`^(?:[^(: ]+\((?P<line>\d+),\d+\): )?error (?P<code>TS\d+): (?P<message>.*)`),
		ErrorExit:      1,
		OtherErrorExit: 2,
		// The codes after the first say which members are missing.
		Rejections: []string{"TS2322", "TS2739", "TS2740", "TS2741"},
		StuckCalls: []string{"TS2339", "TS2551", "TS7053", "TS2345", "TS2739", "TS2741"},
		Shown:      tool.Shown{Stream: "stdout", Error: `ts\(%s,\S+ error`},
		Overflowed: tool.SignsOf(`error TS(2321|2589|2859):|goroutine stack exceeds|Maximum call stack size exceeded|out of memory`),
		Crashed:    tool.SignsOf(`(?m)^panic: |^fatal error: `),
	}
}
