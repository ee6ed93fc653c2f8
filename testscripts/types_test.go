package testscripts

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// Each file's comment gives its answer, and the checkers that get it wrong.
func TestKnownFaultsOnTrees(t *testing.T) {
	t.Parallel()
	takesLong(t)
	need(t, "mypy", "pyright", "ty", "pyrefly", "zuban", "tsc", "mcs")
	for name, want := range map[string]struct {
		expected string
		faults   []string
	}{
		"after-a-protocol": {"reject", []string{"zuban accept 2"}},
		"after-an-alias":   {"reject", []string{"mypy accept 2"}},
		"equal-protocols":  {"accept", []string{"pyright reject 1", "zuban reject 1"}},
		"growing":          {"unknown", []string{"zuban overflow 1"}},
		"method":           {"unknown", nil},
		"rings":            {"accept", []string{"pyright reject 1", "zuban reject 1"}},
		"same-function":    {"accept", []string{"tsc reject 1"}},
		"tree":             {"accept", []string{"ty crash 1"}},
		"variable":         {"reject", []string{"pyright accept 1"}},
		"variant-bound":    {"accept", []string{"mcs reject 1"}},
	} {
		var faults []string
		// The three quick checkers are witnesses to each fault of another.
		asked := []string{"ty", "pyrefly", "zuban"}
		for _, fault := range want.faults {
			if checker := strings.Fields(fault)[0]; !slices.Contains(asked, checker) {
				asked = slices.Insert(asked, 0, checker)
			}
		}
		report := subcJSON[checkReport](t, "check", "testdata/inputs/types/"+name+".sub", "--checker", strings.Join(asked, ","), "--max-steps", "5000", "--timeout", "10m")
		for i, c := range report.Cases {
			for _, result := range c.Results {
				answered := result.Verdict == "accept" || result.Verdict == "reject"
				if result.Status == "disagrees" || !answered && result.Verdict != "skipped" {
					faults = append(faults, fmt.Sprint(result.Checker, " ", result.Verdict, " ", i+1))
				} else if answered && result.Status != "agrees" && c.Expected != "unknown" || c.Expected != want.expected {
					t.Errorf("%s: expected %s, and %+v", name, c.Expected, result)
				}
			}
		}
		if !slices.Equal(faults, want.faults) {
			t.Errorf("%s: the faults are %v", name, faults)
		}
	}
}
