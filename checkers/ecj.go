package checkers

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
)

func ecj() *Tool {
	return &Tool{
		Name: "ecj", Language: "java", Pinned: "3.46.100", origin: maven("org.eclipse.jdt", "ecj"), needs: java("17"),
		launch:      launchJar(func(jar string) []string { return []string{"-jar", jar} }),
		surveyed:    survey{limits: limits{backends.Declared: unlimited()}},
		versionArgs: []string{"-version"}, version: regexp.MustCompile(`Eclipse Compiler.*?, (\d\S*),`),
		stackPerLevel: 2 << 10,
		invoke: func(file string, limits Limits) invocation {
			// On one thread an overflow is reported as what it is, and not as an internal error.
			options := append(jvmOptions(limits), "-Djdt.compiler.useSingleThread=true")
			return invocation{
				args:     []string{"-17", "-Xemacs", "-nowarn", "-maxProblems", noErrorLimit, "-proc:none", "-d", "none", file},
				env:      jvmVariable(options...),
				ownStack: true,
			}
		},
		read: readLines(`^\S.*\.java:(?P<line>\d+): error: (?P<message>(?P<code>Type mismatch)?.*)`), errorExit: 255,
		rejections: []string{"Type mismatch"},
		overflowed: jvmOverflow(), crashed: regexp.MustCompile(`error: Internal compiler error|(?m)^Exception in thread`),
	}
}
