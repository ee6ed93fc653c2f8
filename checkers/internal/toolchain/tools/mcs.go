package tools

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

// csharpErrors reads the format that mcs and Roslyn share. mcs has no column past "255+".
const csharpErrors = `^(?:.*?\((?P<line>\d+),\d+\+?\): |\S+ ?: )?error (?P<code>CS\d+): (?P<message>.*)`

func csharpRejections() []string { return []string{"CS0266", "CS0029"} }

func csharpStuckCalls() []string { return []string{"CS0411", "CS1502", "CS1503"} }

func mcs() *tool.Spec {
	return &tool.Spec{
		Name: "mcs", Language: "csharp",
		Origin: tool.System("sudo apt-get install mono-mcs", "brew install mono"),
		Surveyed: tool.Survey{
			Versions: `6\.8\..*`,
			Limits:   limits{backends.Declared: rightTo(routine), backends.Builtin: rightTo(routine)},
		},
		VersionArgs: []string{"--version"}, Version: regexp.MustCompile(`Mono C# compiler version (\S+)`),
		// It instantiates all bases of each type that it meets.
		Narrow: true, WideCost: 0.05, StackPerLevel: 4 << 10,
		Bare: []string{"-warn:0"},
		Invoke: func(r tool.Request) tool.Invocation {
			return tool.Invocation{
				Args: []string{"-warn:0", "-out:program.exe", r.File},
				// Mono would start a debugger on a crash, and leave a file in /dev/shm when it is killed.
				Env: []string{"MONO_DEBUG=no-gdb-backtrace", "MONO_DISABLE_SHARED_AREA=1"},
			}
		},
		Read: tool.ReadLines(csharpErrors), ErrorExit: 1,
		Shown:      tool.Shown{Stream: "stderr", Error: `cs\(%s,\S+ error`},
		Rejections: csharpRejections(), StuckCalls: csharpStuckCalls(),
		// An overflow comes as an ordinary error on the query's line.
		Overflowed: tool.SignsOf(`(?im)^Stack overflow|CS0584.*stack overflow|System\.(StackOverflow|OutOfMemory)Exception`),
		Crashed:    tool.SignsOf(`(?m)error CS058[49]:|^Unhandled Exception:`),
	}
}
