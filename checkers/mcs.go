package checkers

import (
	"regexp"

	"github.com/subtyping-machines/subc/backends"
)

// csharpErrors reads the format that mcs and Roslyn share. mcs has no column past "255+".
const csharpErrors = `^(?:.*?\((?P<line>\d+),\d+\+?\): |\S+ ?: )?error (?P<code>CS\d+): (?P<message>.*)`

func csharpRejections() []string { return []string{"CS0266", "CS0029"} }

func csharpStuckCalls() []string { return []string{"CS0411", "CS1502", "CS1503"} }

func mcs() *Tool {
	return &Tool{
		Name: "mcs", Language: "csharp",
		origin:      system("sudo apt-get install mono-mcs", "brew install mono"),
		surveyed:    survey{versions: `6\.8\..*`, limits: limits{backends.Declared: unlimited(), backends.Builtin: unlimited()}},
		versionArgs: []string{"--version"}, version: regexp.MustCompile(`Mono C# compiler version (\S+)`),
		// It instantiates all bases of each type that it meets.
		Narrow: true, wideCost: 0.05, stackPerLevel: 4 << 10,
		invoke: func(file string, _ Limits) invocation {
			return invocation{
				args: []string{"-warn:0", "-out:program.exe", file},
				// Mono would start a debugger on a crash, and leave a file in /dev/shm when it is killed.
				env: []string{"MONO_DEBUG=no-gdb-backtrace", "MONO_DISABLE_SHARED_AREA=1"},
			}
		},
		read: readLines(csharpErrors), errorExit: 1,
		rejections: csharpRejections(), stuckCalls: csharpStuckCalls(),
		// An overflow comes as an ordinary error on the query's line.
		overflowed: regexp.MustCompile(`(?im)^Stack overflow|CS0584.*stack overflow|System\.(StackOverflow|OutOfMemory)Exception`),
		crashed:    regexp.MustCompile(`(?m)error CS058[49]:|^Unhandled Exception:`),
	}
}
