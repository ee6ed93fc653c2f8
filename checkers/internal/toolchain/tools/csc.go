package tools

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

// csc is Roslyn. It is called as the SDK's own build does, but with no project and no restore.
func csc() *tool.Spec {
	return &tool.Spec{
		Name: "csc", Language: "csharp", Alias: "Roslyn", Usual: true,
		Surveyed: tool.Survey{
			Versions: `5\.9\.0-.*`,
			Limits:   limits{backends.Declared: rejectsSilently(49), backends.Builtin: rejectsSilently(49)},
		},
		// A class of 360 bases takes it 2 GB, and one of 750 takes 8.
		WideCost: 0.5,
		Origin:   tool.System("sudo apt-get install dotnet-sdk-8.0 (on Debian, from Microsoft's package feed)", "brew install dotnet"),
		Locate:   newestSDKCompiler, Launch: launchRoslyn,
		// Chicken Scheme's compiler has the same name, and does not answer like this.
		VersionArgs: []string{"-version"}, Version: regexp.MustCompile(`(?m)^(\d+\.\d+\.\d\S*)`),
		StackPerLevel: 2 << 10,
		Bare:          []string{"-nologo", "-warn:0", "-target:library"},
		Invoke: func(r tool.Request) tool.Invocation {
			return tool.Invocation{
				Args: []string{"-nologo", "-preferreduilang:en-US", "-warn:0", "-target:library", "-out:program.dll", r.File},
				Env:  []string{"DOTNET_CLI_TELEMETRY_OPTOUT=1", "DOTNET_EnableDiagnostics=0"},
			}
		},
		Read: tool.ReadLines(csharpErrors), ErrorExit: 1,
		Shown:      tool.Shown{Stream: "stdout", Error: `cs\(%s,\S+ error`},
		Rejections: csharpRejections(), StuckCalls: csharpStuckCalls(),
		Overflowed: tool.SignsOf(`(?m)^Stack overflow|error CS8078:|System\.(StackOverflow|OutOfMemory|InsufficientExecutionStack)Exception`),
		Crashed:    tool.SignsOf(`(?mi)^Unhandled exception|^Process terminated`),
	}
}

// sdkLine is a line of "dotnet --list-sdks", such as "8.0.100 [/usr/share/dotnet/sdk]".
var sdkLine = regexp.MustCompile(`(?m)^(\d\S*) \[(.+)\]`)

func newestSDKCompiler(ctx context.Context) string {
	listing, err := shell.Shell{}.Ask(ctx, shell.AtHome, ".", []string{"dotnet", "--list-sdks"}, sdkLine)
	if err != nil {
		return ""
	}
	// The list runs from the oldest to the newest.
	for _, sdk := range slices.Backward(sdkLine.FindAllStringSubmatch(listing.Output, -1)) {
		if compiler := filepath.Join(sdk[2], sdk[1], "Roslyn", "bincore", "csc.dll"); shell.IsFile(compiler) {
			return compiler
		}
	}
	return ""
}

func launchRoslyn(path string) ([]string, error) {
	if !strings.HasSuffix(path, ".dll") {
		return []string{path}, nil
	}
	dotnet, err := exec.LookPath("dotnet")
	if err != nil {
		return nil, err
	}
	// The compiler is in ROOT/sdk/VERSION/Roslyn/bincore. A build from source is not, and borrows dotnet's packs.
	roots := []string{filepath.Join(filepath.Dir(path), "..", "..", "..", "..")}
	if resolved, err := filepath.EvalSymlinks(dotnet); err == nil {
		roots = append(roots, filepath.Dir(resolved))
	}
	for _, root := range roots {
		// Any version will do: the programs need only System.Object and a few attributes.
		found, _ := filepath.Glob(filepath.Join(root, "packs", "Microsoft.NETCore.App.Ref", "*", "ref", "net*", "System.Runtime.dll"))
		if len(found) > 0 {
			return []string{dotnet, "exec", path, "-noconfig", "-nostdlib+", "-reference:" + found[len(found)-1]}, nil
		}
	}
	return nil, fmt.Errorf("the .NET SDK in %s has no reference assemblies", roots[0])
}
