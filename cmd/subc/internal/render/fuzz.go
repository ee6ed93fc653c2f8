package render

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"

	"github.com/subtyping-machines/subc/checkers/fuzz"
)

const noKnownCause = "no known cause"

// FuzzText is a campaign's counts, and its findings if it has any.
func FuzzText(out io.Writer, summary *fuzz.Summary, dir string) string {
	counts := &Matrix{Columns: []string{"checker", "version", "cases", "right", "past its limit", "wrong"}}
	for _, t := range summary.Checkers {
		counts.Add(Texts(t.Checker, t.Version, thousands(t.Cases), thousands(t.Agreed), thousands(t.PastLimit), thousands(t.Failed))...)
	}
	if len(summary.Findings) == 0 {
		return counts.Text(out) + "\nNo findings.\n"
	}
	findings := &Matrix{
		Columns: []string{"finding", "cases", "rules", "depth", "cause"},
		Notes:   []string{"Each finding has a folder in " + filepath.Join(dir, "findings") + "."},
	}
	for _, found := range summary.Findings {
		findings.Add(append(Texts(found.ID, thousands(found.Cases), thousands(found.Rules), thousands(found.Depth)), causeCell(found))...)
	}
	return counts.Text(out) + "\n" + findings.Text(out)
}

func causeCell(found fuzz.Found) Cell {
	if found.Explanation == "" {
		return Cell{Text: noKnownCause, Tone: Bad}
	}
	return Cell{Text: found.Explanation}
}

// FuzzMatrix has a row for each finding and a column for each checker.
func FuzzMatrix(summary *fuzz.Summary) *Matrix {
	m := &Matrix{Title: "subc fuzz", Columns: []string{"smallest case", "expected", "cases", "cause"}}
	for _, t := range summary.Checkers {
		m.Columns = append(m.Columns, t.Checker+" "+t.Version)
		m.Notes = append(m.Notes, fmt.Sprintf("%s %s: %s cases, %s right, %s past its limit, %s wrong.",
			t.Checker, t.Version, thousands(t.Cases), thousands(t.Agreed), thousands(t.PastLimit), thousands(t.Failed)))
	}
	for _, found := range summary.Findings {
		row := append(Texts(found.Table, string(found.Expected), thousands(found.Cases)), causeCell(found))
		for _, t := range summary.Checkers {
			var cell Cell
			if t.Checker == found.Checker && t.Version == found.Version {
				cell = Cell{Text: string(found.Actual), Tone: Bad, Exhibits: append(
					[]Exhibit{{"Result", found.Title() + ": " + cmp.Or(found.Explanation, noKnownCause)}, {"Command", found.Command}},
					append(evidence(found.Source, found.Output), Exhibit{"Derivation", found.Derivation})...)}
			}
			row = append(row, cell)
		}
		m.Add(row...)
	}
	if len(summary.Findings) == 0 {
		m.Notes = append(m.Notes, "No findings.")
	}
	return m
}

type toolFindings struct{}
