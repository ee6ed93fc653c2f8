package tools

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

func javac() *tool.Spec {
	return &tool.Spec{
		Name: "javac", Language: "java",
		Origin: tool.System("sudo apt-get install default-jdk-headless", "brew install openjdk"),
		Usual:  true, Surveyed: tool.Survey{Versions: `(17|25)(\..*)?`, Limits: limits{backends.Declared: rightTo(4096)}},
		VersionArgs: []string{"-version"}, Version: regexp.MustCompile(`(?m)^javac (\d\S*)`),
		StackPerLevel: 2 << 10,
		Bare:          []string{"-XDrawDiagnostics"},
		Invoke: func(r tool.Request) tool.Invocation {
			var args []string
			for _, option := range jvmOptions(r) {
				args = append(args, "-J"+option)
			}
			return tool.Invocation{
				Args:     append(args, "-XDrawDiagnostics", "-Xmaxerrs", noErrorLimit, "-proc:none", "-d", "classes", r.File),
				OwnStack: true,
			}
		},
		Read: tool.ReadLines(`^(?:[^: ]+:(?P<line>\d+):\d+:|-) (?P<code>compiler\.err\.[a-z.0-9]+)(?:: )?(?P<message>.*)`), ErrorExit: 1,
		Shown:      tool.Shown{Stream: "stderr", Error: `java:%s:\d+: compiler\.err`},
		Rejections: []string{"compiler.err.prob.found.req"},
		Overflowed: jvmOverflow(), Crashed: tool.SignsOf(`An exception has occurred in the compiler|compiler\.misc\.bug`),
	}
}
