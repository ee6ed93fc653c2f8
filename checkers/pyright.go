package checkers

import (
	"encoding/json"
	"regexp"
	"strings"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/process"
)

func pyright() *Tool {
	return &Tool{
		Name: "pyright", Language: "python", Pinned: "1.1.414", origin: npm("pyright"), needs: node("14"),
		surveyed: survey{limits: limits{
			backends.Declared: {20, acceptsSilently}, backends.Inferred: {20, acceptsSilently}, backends.Structural: {7, acceptsSilently}, backends.Builtin: {20, acceptsSilently},
		}},
		StartUp:     time.Second,
		versionArgs: []string{"--version"}, version: regexp.MustCompile(`(?m)^(?:based)?pyright (\d\S*)`),
		invoke: func(file string, _ Limits) invocation {
			return invocation{
				args:     []string{"--project", ".", "--pythonversion", pythonVersion, "--outputjson", file},
				files:    map[string]string{"pyrightconfig.json": "{}\n"},
				ownStack: true,
			}
		},
		read: readPyright, thorough: true, errorExit: 1,
		rejections: []string{"reportReturnType"}, stuckCalls: []string{"reportCallIssue", "reportArgumentType"},
		overflowed: regexp.MustCompile(`Maximum call stack size exceeded|JavaScript heap out of memory`),
		crashed:    regexp.MustCompile(`An internal error occurred`),
	}
}

func readPyright(exit *process.Exit) []diagnostic {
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
		return []diagnostic{{message: "no file was analysed"}}
	}
	var found []diagnostic
	for _, entry := range report.GeneralDiagnostics {
		if entry.Severity != "error" {
			continue
		}
		line := 0
		if entry.Range != nil {
			line = entry.Range.Start.Line + 1
		}
		found = append(found, diagnostic{line, entry.Rule, entry.Message})
	}
	return found
}
