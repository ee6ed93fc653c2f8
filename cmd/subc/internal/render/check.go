package render

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/checkers/compare"
)

// CheckMatrix has a row for each case and a column for each checker. pack is 0 for a bare class table.
func CheckMatrix(name string, suite *compare.Suite, pack int) *Matrix {
	m := &Matrix{Title: "subc check: " + name, Columns: []string{"query", "expected", "depth"}}
	if pack > 0 {
		m.Columns = []string{"input", "expected", "steps", "k", "depth"}
	}
	for _, result := range suite.Cases[0].Results {
		m.Columns = append(m.Columns, strings.TrimSpace(result.Checker+" "+result.Version))
	}
	counts := map[compare.Status]int{}
	var notes []string
	for _, c := range suite.Cases {
		row := Texts(shownInput(c.Input), string(c.Expected), lowerBound(c, c.Depth))
		if pack > 0 {
			row = slices.Insert(row, 2, Texts(thousands(c.Steps), strconv.Itoa(pack))...)
		}
		for _, result := range c.Results {
			counts[result.Status]++
			cell := resultCell(result)
			if note := result.Checker + ": " + result.Note; result.Note != "" {
				if !slices.Contains(notes, note) {
					notes = append(notes, note)
				}
				cell.Text += fmt.Sprintf(" (%d)", slices.Index(notes, note)+1)
			}
			row = append(row, cell)
		}
		m.Add(row...)
		if note := "unknown: " + c.Limit; c.Limit != "" && len(c.Results) == 0 && !slices.Contains(m.Notes, note) {
			m.Notes = append(m.Notes, note)
		}
	}
	for i, note := range notes {
		m.Notes = append(m.Notes, fmt.Sprintf("(%d) %s", i+1, note))
	}
	var totals []string
	for _, status := range []compare.Status{compare.Agrees, compare.Disagrees, compare.Inconclusive} {
		if counts[status] > 0 {
			totals = append(totals, fmt.Sprintf("%s: %d", status, counts[status]))
		}
	}
	// A few rows are taken in at a glance.
	if len(suite.Cases) > 5 && len(totals) > 0 {
		m.Notes = append(m.Notes, "In all, "+strings.Join(totals, ", "))
	}
	return m
}

func shownInput(input string) string { return cmp.Or(clip(input, 40), `""`) }

func lowerBound(c compare.Case, count int64) string {
	if c.Partial {
		return thousands(count) + "+"
	}
	return thousands(count)
}

func resultCell(result compare.Result) Cell {
	cell := Cell{Text: string(result.Status), Tone: map[compare.Status]Tone{compare.Agrees: Good, compare.Disagrees: Bad, compare.Inconclusive: Doubtful}[result.Status]}
	if result.Status != compare.Agrees {
		cell.Text += ": " + string(result.Verdict)
	}
	summary := fmt.Sprintf("%s %s said %s in %.2f s: %s. %s", result.Checker, result.Version, result.Verdict, result.Seconds, result.Status, result.Note)
	cell.Exhibits = []Exhibit{{"Result", strings.TrimSpace(summary)}}
	if result.Source != "" {
		cell.Exhibits = append(cell.Exhibits, evidence(result.Source, result.Output)...)
	}
	return cell
}

func evidence(program, output string) []Exhibit {
	return []Exhibit{{"The checker's output", cmp.Or(output, "(none)")}, {"Source", program}}
}
