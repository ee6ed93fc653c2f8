package tools

import (
	"encoding/json"
	"regexp"
	"strings"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

func pyright() *tool.Spec {
	return &tool.Spec{
		Name: "pyright", Language: "python", Pinned: "1.1.414", Origin: tool.NPM("pyright"), Needs: shell.Node("14"),
		Surveyed: tool.Survey{Limits: limits{
			backends.Declared:   acceptsSilently(20),
			backends.Inferred:   acceptsSilently(20),
			backends.Structural: acceptsSilently(7),
			backends.Builtin:    acceptsSilently(20),
		}},
		StartUp:     time.Second,
		VersionArgs: []string{"--version"}, Version: regexp.MustCompile(`(?m)^(?:based)?pyright (\d\S*)`),
		Bare: []string{"--pythonversion", PythonVersion},
		Invoke: func(r tool.Request) tool.Invocation {
			return tool.Invocation{
				Args:     []string{"--project", ".", "--pythonversion", PythonVersion, "--outputjson", r.File},
				Files:    map[string]string{"pyrightconfig.json": "{}\n"},
				OwnStack: true,
			}
		},
		Read: readPyright, Thorough: true, ErrorExit: 1,
		Shown:      tool.Shown{Stream: "stdout", Error: `py:%s:\d+ - error`, Without: "--outputjson"},
		Rejections: []string{"reportReturnType"}, StuckCalls: []string{"reportCallIssue", "reportArgumentType"},
		Mismatches: []string{"reportAssignmentType", "reportArgumentType"},
		Advice:     []string{"reportOverlappingOverload"},
		Overflowed: tool.SignsOf(`Maximum call stack size exceeded|JavaScript heap out of memory`),
		Crashed:    tool.SignsOf(`An internal error occurred`),
	}
}

func readPyright(exit *process.Exit) []tool.Diagnostic {
	var report struct {
		GeneralDiagnostics []struct {
			Severity, Message, Rule string
			Range                   *struct{ Start struct{ Line int } }
		}
		Summary struct{ FilesAnalyzed int }
	}
	// Wrappers print notices before the JSON.
	text := exit.Stdout[max(0, strings.IndexByte(exit.Stdout, '{')):]
	if json.NewDecoder(strings.NewReader(text)).Decode(&report) != nil {
		return nil
	}
	if report.Summary.FilesAnalyzed == 0 {
		return []tool.Diagnostic{{Message: "no file was analysed"}}
	}
	var found []tool.Diagnostic
	for _, entry := range report.GeneralDiagnostics {
		if entry.Severity != "error" {
			continue
		}
		line := 0
		if entry.Range != nil {
			line = entry.Range.Start.Line + 1
		}
		found = append(found, tool.Diagnostic{Line: line, Code: presentRule(entry.Rule, entry.Message), Message: entry.Message})
	}
	return found
}

// presentRule tells apart by their words the errors that had one rule in older releases.
func presentRule(rule, message string) string {
	switch message, _, _ = strings.Cut(message, "\n"); {
	case rule != "reportGeneralTypeIssues":
	case strings.HasPrefix(message, "Expression of type ") && strings.Contains(message, " return type "):
		return "reportReturnType"
	case strings.HasPrefix(message, "Expression of type ") && strings.Contains(message, " declared type "):
		return "reportAssignmentType"
	case strings.HasPrefix(message, "Argument of type "):
		return "reportArgumentType"
	case strings.HasPrefix(message, "No overloads for "):
		return "reportCallIssue"
	}
	return rule
}
