package checkers

import (
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/process"
)

func scalac() *Tool {
	return &Tool{
		Name: "scalac", Language: "scala", Pinned: "3.9.0", origin: maven("org.scala-lang", "scala3-compiler_3"), needs: java("17"),
		launch: launchJar(func(jar string) []string {
			return []string{"-cp", filepath.Join(filepath.Dir(jar), "*"), "-Dscala.usejavacp=true", "dotty.tools.dotc.Main"}
		}),
		Usual: true, surveyed: survey{limits: limits{backends.Declared: unlimited(), backends.Builtin: unlimited()}},
		// Scala 2 has the same name, and refuses an expansive table.
		versionArgs: []string{"-version"}, version: regexp.MustCompile(`Scala compiler version (3\S*)`),
		StartUp: 6 * time.Second, stackPerLevel: 16 << 10,
		invoke: func(file string, limits Limits) invocation {
			return invocation{
				// Variance is checked after the typer. A search for imports to suggest would take seconds for each error.
				args: []string{"-color:never", "-nowarn", "-pagewidth", "1000", "-Ximport-suggestion-timeout", "0", "-Ystop-after:refchecks", file},
				env:  jvmVariable(append(jvmOptions(limits), "-XX:TieredStopAtLevel=1")...), ownStack: true,
			}
		},
		read: readScalac, errorExit: 1,
		rejections: []string{"E007"},
		overflowed: regexp.MustCompile(jvmOverflow().String() + `|Recursion limit exceeded`),
		crashed:    regexp.MustCompile(`(?m)^Exception in thread|An unhandled exception was thrown in the compiler`),
	}
}

// scalacError is an error's heading, the lines that quote the source, and the first line of its message.
var scalacError = regexp.MustCompile(`(?m)^-- (?:\[(E\d+)\] )?[\w ]*Error: (?:[^:\n]+:(\d+):\d+ )?-*\n(?:(?: *\d+ \|.*| *\| *\^+)\n)*(?: *\| *)?(.*)`)

func readScalac(exit *process.Exit) []diagnostic {
	var found []diagnostic
	for _, match := range scalacError.FindAllStringSubmatch(exit.Stdout+"\n"+exit.Stderr, -1) {
		line, _ := strconv.Atoi(match[2])
		found = append(found, diagnostic{line, match[1], match[3]})
	}
	return found
}
