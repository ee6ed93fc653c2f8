package render

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/cmd/internal/phrase"
)

// A Check is a comparison, to be laid out for some medium.
type Check struct {
	Name  string
	Suite *compare.Suite
	// Pack is 0 for a bare class table.
	Pack  int
	Style backends.Style
	// Baseline, if set, names the checker with which the others are compared.
	Baseline string
}

func (c Check) labels() map[string]string {
	var names, versions []string
	for _, result := range c.Suite.Cases[0].Results {
		names = append(names, result.Checker)
		versions = append(versions, result.Version)
	}
	return labels(names, versions)
}

// Text has a column for each checker if that fits the terminal. For a pipe it
// has that up to a column for each tool, so that scripts see one layout.
func (c Check) Text(out io.Writer) string {
	width, terminal := Width(out)
	m := c.byCase()
	results := len(c.Suite.Cases[0].Results)
	mayTurn := terminal || results > len(checkers.Tools()) || c.hasSpellings()
	if results > 1 && m.width() > width && mayTurn {
		m = c.byChecker(m, width)
	}
	return m.Text(out)
}

// Matrix is the layout for a page or Markdown.
func (c Check) Matrix() *Matrix {
	const pageWidth = 120
	m := c.byCase()
	if m.width() > pageWidth && len(c.Suite.Cases[0].Results) > 1 {
		return c.byChecker(m, pageWidth)
	}
	return m
}

func (c Check) hasSpellings() bool {
	return slices.ContainsFunc(c.Suite.Cases[0].Results, func(r compare.Result) bool { return r.Spelling != backends.Declared })
}

// byCase has a row for each case and a column for each checker and spelling.
func (c Check) byCase() *Matrix {
	short := c.labels()
	m := &Matrix{Title: "subc check: " + c.Name, Columns: []string{"query", "expected", "depth"}}
	if c.Pack > 0 {
		m.Columns = []string{"input", "expected", "steps", "pack", "depth"}
	}
	if c.Suite.Python != nil {
		m.Columns = []string{"line", "query", "expected"}
	}
	for _, result := range c.Suite.Cases[0].Results {
		heading := strings.TrimSpace(short[result.Checker] + " " + result.Version)
		if c.hasSpellings() {
			heading += " " + string(result.Spelling)
		}
		m.Columns = append(m.Columns, heading)
	}
	var notes []string
	refer := func(cell *Cell, note string) {
		if !slices.Contains(notes, note) {
			notes = append(notes, note)
			m.Notes = append(m.Notes, fmt.Sprintf("(%d) %s", len(notes), note))
		}
		cell.Text += fmt.Sprintf(" (%d)", slices.Index(notes, note)+1)
	}
	for _, solved := range c.Suite.Cases {
		row := Texts(phrase.Input(solved.Input), string(solved.Expected), phrase.Count(solved.Depth, solved.Partial))
		if why := cmp.Or(solved.Limit, solved.Reason); why != "" && !solved.Expected.Decided() && len(solved.Results) == 0 {
			refer(&row[1], why)
		}
		if c.Pack > 0 {
			row = slices.Insert(row, 2, Texts(phrase.Thousands(solved.Steps), strconv.Itoa(c.Pack))...)
		}
		if c.Suite.Python != nil {
			row = slices.Concat(Texts(strconv.Itoa(solved.Line)), row[:2])
		}
		for _, result := range solved.Results {
			cell := c.resultCell(result)
			// A note that is about no one checker is shown once.
			if result.Verdict == checkers.Skipped || c.Suite.Python != nil && !solved.Expected.Decided() && result.Verdict.Decided() {
				refer(&cell, result.Note)
			} else if result.Note != "" {
				refer(&cell, short[result.Checker]+": "+result.Note)
			}
			row = append(row, cell)
		}
		m.Add(row...)
	}
	m.Notes = append(m.Notes, slices.Concat(c.closingNotes(), c.changes())...)
	return m
}

func (c Check) closingNotes() (notes []string) {
	counts, stepped := map[compare.Status]int{}, false
	for _, solved := range c.Suite.Cases {
		for _, result := range solved.Results {
			counts[result.Status]++
			stepped = stepped || result.Style == backends.Stepped
		}
	}
	if c.Style == compare.Auto && stepped {
		notes = append(notes, `Where it says "stepped", the checker got a call for each level of depth, in place of one deep question.`)
	} else if c.Style == compare.Auto && len(counts) > 0 {
		notes = append(notes, "Every result is from the subtyping style.")
	}
	var totals []string
	for _, status := range []compare.Status{compare.Agrees, compare.Disagrees, compare.Inconclusive} {
		if counts[status] > 0 {
			totals = append(totals, fmt.Sprintf("%s: %d", status, counts[status]))
		}
	}
	// A few rows are taken in at a glance.
	if len(c.Suite.Cases) > 5 && len(totals) > 0 {
		notes = append(notes, "In all, "+strings.Join(totals, ", "))
	}
	return notes
}

// changes lists the cases on which each checker is worse than the baseline, and those on which it is better.
func (c Check) changes() (notes []string) {
	worse, better := c.Suite.Against(c.Baseline)
	if len(worse) == 0 && c.Baseline != "" {
		notes = append(notes, "No case is worse than with the baseline.")
	}
	for i, changes := range [][]compare.Change{worse, better} {
		cases := map[string][]string{}
		for _, change := range changes {
			name := spelt(c.labels()[change.Checker], change.Spelling)
			cases[name] = append(cases[name], strconv.Itoa(change.Case))
		}
		for _, name := range slices.Sorted(maps.Keys(cases)) {
			notes = append(notes, fmt.Sprintf("%s is %s than the baseline on case %s.",
				name, [...]string{"worse", "better"}[i], strings.Join(cases[name], ", ")))
		}
	}
	return notes
}

// byChecker turns the results of byCase round: the cases are numbered, and each checker and spelling has a row.
func (c Check) byChecker(wide *Matrix, width int) *Matrix {
	first := len(wide.Columns) - len(c.Suite.Cases[0].Results)
	m := &Matrix{Title: wide.Title, Columns: append([]string{"case"}, wide.Columns[:first]...), Notes: wide.Notes}
	turned := &Matrix{Columns: []string{"checker"}}
	short := c.labels()
	for _, result := range c.Suite.Cases[0].Results {
		turned.Add(Texts(strings.TrimSpace(short[result.Checker] + " " + result.Version))...)
	}
	if c.hasSpellings() {
		turned.Columns = append(turned.Columns, "spelling")
		for i, result := range c.Suite.Cases[0].Results {
			turned.Rows[i] = append(turned.Rows[i], Cell{Text: string(result.Spelling)})
		}
	}
	repeated := len(turned.Columns)
	for i, row := range wide.Rows {
		m.Add(append(Texts(strconv.Itoa(i+1)), row[:first]...)...)
		turned.Columns = append(turned.Columns, fmt.Sprint("case ", i+1))
		for r, cell := range row[first:] {
			turned.Rows[r] = append(turned.Rows[r], cell)
		}
	}
	m.More = turned.folded(repeated, width)
	return m
}

func (c Check) resultCell(result compare.Result) Cell {
	cell := Cell{
		Text: string(result.Status),
		Tone: map[compare.Status]Tone{compare.Agrees: Good, compare.Disagrees: Bad, compare.Inconclusive: Doubtful}[result.Status],
	}
	if result.Verdict == checkers.Skipped {
		return Cell{Text: string(result.Verdict)}
	}
	if result.Status != compare.Agrees {
		cell.Text += ": " + string(result.Verdict)
	}
	if c.Style == compare.Auto && result.Style == backends.Stepped {
		cell.Text += ", stepped"
	}
	summary := fmt.Sprintf("%s %s said %s in %.2f s, in the %s style and the %s spelling: %s. %s",
		result.Checker, result.Version, result.Verdict, result.Seconds, result.Style, result.Spelling, result.Status, result.Note)
	cell.Exhibits = []Exhibit{{"Result", strings.TrimSpace(summary)}}
	if result.Source != "" {
		cell.Exhibits = append(cell.Exhibits, evidence(result.Source, result.Output)...)
	}
	return cell
}

func evidence(program, output string) []Exhibit {
	return []Exhibit{{"The checker's output", cmp.Or(output, "(none)")}, {"Source", program}}
}
