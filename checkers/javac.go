package checkers

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
)

func javac() *Tool {
	return &Tool{
		Name: "javac", Language: "java",
		origin: system("sudo apt-get install default-jdk-headless", "brew install openjdk"),
		Usual:  true, surveyed: survey{versions: `(17|25)(\..*)?`, limits: limits{backends.Declared: {Depth: 4096}}},
		versionArgs: []string{"-version"}, version: regexp.MustCompile(`(?m)^javac (\d\S*)`),
		stackPerLevel: 2 << 10,
		invoke: func(file string, limits Limits) invocation {
			var args []string
			for _, option := range jvmOptions(limits) {
				args = append(args, "-J"+option)
			}
			return invocation{args: append(args, "-XDrawDiagnostics", "-Xmaxerrs", noErrorLimit, "-proc:none", "-d", "classes", file), ownStack: true}
		},
		read: readLines(`^(?:[^: ]+:(?P<line>\d+):\d+:|-) (?P<code>compiler\.err\.[a-z.0-9]+)(?:: )?(?P<message>.*)`), errorExit: 1,
		rejections: []string{"compiler.err.prob.found.req"},
		overflowed: jvmOverflow(), crashed: regexp.MustCompile(`An exception has occurred in the compiler|compiler\.misc\.bug`),
	}
}
