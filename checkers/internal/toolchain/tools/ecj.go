package tools

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

func ecj() *tool.Spec {
	return &tool.Spec{
		Name: "ecj", Language: "java", Pinned: "3.46.100", Origin: tool.Maven("org.eclipse.jdt", "ecj"), Needs: shell.Java("17"),
		Launch:      launchJar(func(jar string) []string { return []string{"-jar", jar} }),
		Surveyed:    tool.Survey{Limits: limits{backends.Declared: rightTo(routine)}},
		VersionArgs: []string{"-version"}, Version: regexp.MustCompile(`Eclipse Compiler.*?, (\d\S*),`),
		StackPerLevel: 2 << 10,
		Bare:          []string{"-17", "-Xemacs", "-nowarn", "-d", "none"},
		Invoke: func(r tool.Request) tool.Invocation {
			// On one thread an overflow is reported as what it is, and not as an internal error.
			options := append(jvmOptions(r), "-Djdt.compiler.useSingleThread=true")
			return tool.Invocation{
				Args:     []string{"-17", "-Xemacs", "-nowarn", "-maxProblems", noErrorLimit, "-proc:none", "-d", "none", r.File},
				Env:      jvmVariable(options...),
				OwnStack: true,
			}
		},
		Read: tool.ReadLines(`^\S.*\.java:(?P<line>\d+): error: (?P<message>(?P<code>Type mismatch)?.*)`), ErrorExit: 255,
		Shown:      tool.Shown{Stream: "stderr", Error: `java:%s: error`},
		Rejections: []string{"Type mismatch"},
		Overflowed: jvmOverflow(), Crashed: tool.SignsOf(`error: Internal compiler error|(?m)^Exception in thread`),
	}
}
