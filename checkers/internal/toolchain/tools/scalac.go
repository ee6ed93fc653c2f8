package tools

import (
	"path/filepath"
	"regexp"
	"strconv"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

func scalac() *tool.Spec {
	return &tool.Spec{
		Name:     "scalac",
		Language: "scala",
		Pinned:   "3.9.0",
		Origin:   tool.Maven("org.scala-lang", "scala3-compiler_3"),
		Needs:    shell.Java("17"),
		Launch: launchJar(func(jar string) []string {
			return []string{"-cp", filepath.Join(filepath.Dir(jar), "*"), "-Dscala.usejavacp=true", "dotty.tools.dotc.Main"}
		}),
		Usual:    true,
		Surveyed: tool.Survey{Limits: limits{backends.Declared: rightTo(routine), backends.Builtin: rightTo(routine)}},
		// Scala 2 has the same name, and refuses an expansive table.
		VersionArgs:   []string{"-version"},
		Version:       regexp.MustCompile(`Scala compiler version (3\S*)`),
		StartUp:       6 * time.Second,
		StackPerLevel: 16 << 10,
		Bare:          []string{"-color:never", "-nowarn"},
		Invoke: func(r tool.Request) tool.Invocation {
			return tool.Invocation{
				// Variance is checked after the typer. A search for imports to suggest would take seconds for each error.
				Args: []string{
					"-color:never", "-nowarn", "-pagewidth", "1000", "-Ximport-suggestion-timeout", "0", "-Ystop-after:refchecks", r.File,
				},
				Env:      jvmVariable(append(jvmOptions(r), "-XX:TieredStopAtLevel=1")...),
				OwnStack: true,
			}
		},
		Read:       readScalac,
		ErrorExit:  1,
		Shown:      tool.Shown{Stream: "stderr", Error: `Error: \S+scala:%s:`},
		Rejections: []string{"E007"},
		Overflowed: append(jvmOverflow(), tool.SignsOf(`Recursion limit exceeded`)...),
		Crashed:    tool.SignsOf(`(?m)^Exception in thread|An unhandled exception was thrown in the compiler`),
	}
}

// scalacError is an error's heading, the lines that quote the source, and the first line of its message.
var scalacError = regexp.MustCompile(`(?m)^-- (?:\[(E\d+)\] )?[\w ]*Error: (?:[^:\n]+:(\d+):\d+ )?-*\n(?:(?: *\d+ \|.*| *\| *\^+)\n)*(?: *\| *)?(.*)`)

func readScalac(exit *process.Exit) []tool.Diagnostic {
	var found []tool.Diagnostic
	for _, match := range scalacError.FindAllStringSubmatch(exit.Stdout+"\n"+exit.Stderr, -1) {
		line, _ := strconv.Atoi(match[2])
		found = append(found, tool.Diagnostic{Line: line, Code: match[1], Message: match[3]})
	}
	return found
}
