package render

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/fuzz"
	"github.com/subtyping-machines/subc/cmd/internal/phrase"
)

const noKnownCause = "no known cause"

// fuzzCounts has a row for each checker and spelling.
func fuzzCounts(summary *fuzz.Summary) *Matrix {
	m := &Matrix{Title: "subc fuzz", Columns: []string{"checker", "version", "cases", "right", "too deep", "wrong"}}
	skips := slices.ContainsFunc(summary.Checkers, func(t fuzz.Tally) bool { return t.Skipped > 0 })
	if skips {
		m.Columns = append(m.Columns, "skipped")
		m.Notes = append(m.Notes, "A case is skipped if --spelling would not change its program, or would change its answer.")
	}
	if summary.Baseline != "" {
		m.Columns[3], m.Columns[5] = "no worse", "worse"
	}
	var names, versions []string
	queries := 0
	for _, t := range summary.Checkers {
		names = append(names, t.Checker)
		versions = append(versions, t.Version)
		queries += t.Queries
	}
	m.Notes = append(m.Notes, "The cases that were asked hold "+phrase.Thousands(queries)+" queries.")
	for _, t := range summary.Checkers {
		name := spelt(labels(names, versions)[t.Checker], t.Spelling)
		row := Texts(name, t.Version)
		for _, count := range []int{t.Cases, t.Agreed, t.PastLimit, t.Failed, t.Skipped} {
			row = append(row, Cell{Text: phrase.Thousands(count)})
		}
		m.Add(row[:len(m.Columns)]...)
		if t.Unusable != "" {
			m.Notes = append(m.Notes, fmt.Sprintf("%s: this spelling is skipped, as %s.", name, t.Unusable))
		}
		if t.Changed {
			m.Notes = append(m.Notes, name+": the pinned release answers them, so the build has changed.")
		}
		if t.Rerouted > 0 {
			m.Notes = append(m.Notes, fmt.Sprintf("%s: %s of the cases that it refused got an answer in another form.",
				name, phrase.Thousands(t.Rerouted)))
		}
	}
	switch {
	case summary.Interrupted:
		m.Notes = append(m.Notes, "The run was interrupted, so this covers only the batches that were finished.")
	case len(summary.Findings) > 0, !summary.IsClean():
	case summary.Baseline != "":
		m.Notes = append(m.Notes, "No case is worse than with the baseline.")
	default:
		m.Notes = append(m.Notes, "No findings.")
	}
	return m
}

// FuzzText is a campaign's counts, and its findings if it has any.
func FuzzText(out io.Writer, summary *fuzz.Summary, dir string) string {
	m := fuzzCounts(summary)
	if len(summary.Findings) > 0 && summary.Baseline == "" {
		m.More = append(m.More, findingsTable(out, summary.Findings))
	} else if len(summary.Findings) > 0 {
		m.More = append(m.More, changesTable("worse", "the checker", summary.Findings))
	}
	if len(summary.Better) > 0 {
		m.More = append(m.More, changesTable("better", "the baseline", summary.Better))
	}
	if len(m.More) > 0 {
		m.Notes = append(m.Notes, "Each finding has a folder in "+filepath.Join(dir, "findings")+".")
	}
	return m.Text(out)
}

func changesTable(heading, who string, changes []fuzz.Found) *Matrix {
	m := &Matrix{Columns: []string{heading, "cases", "depth", "expected", who + " gives"}}
	for _, found := range changes {
		cases := phrase.Thousands(found.Cases)
		m.Add(Texts(found.ID, cases, phrase.Thousands(found.Depth), string(found.Expected), string(found.Actual))...)
	}
	return m
}

func findingsTable(out io.Writer, all []fuzz.Found) *Matrix {
	findings := &Matrix{Columns: []string{"finding", "cases", "rules", "depth", "known cause"}}
	for _, found := range all {
		row := Texts(found.ID, phrase.Thousands(found.Cases), phrase.Thousands(found.Rules), phrase.Thousands(found.Depth))
		findings.Add(append(row, Cell{})...)
	}
	width, _ := Width(out)
	room := max(width-findings.width()+len("known cause"), 30)
	rows := findings.Rows
	findings.Rows = nil
	for i, found := range all {
		// What does not fit goes on in rows of its own.
		row := rows[i]
		for _, cell := range append([]Cell{causeCell(found)}, othersOf(found)...) {
			for line := range strings.SplitSeq(wrap(cell.Text, room), "\n") {
				findings.Add(append(row[:4:4], Cell{Text: line, Tone: cell.Tone})...)
				row = make([]Cell, 4)
			}
		}
	}
	return findings
}

func causeCell(found fuzz.Found) Cell {
	cell := Cell{Text: found.Cause()}
	if !found.IsExcused() {
		cell = Cell{Text: cmp.Or(cell.Text, noKnownCause), Tone: Bad}
	}
	remarks := slices.DeleteFunc([]string{found.Kind, string(found.Spelling)}, func(text string) bool {
		return text == "" || text == string(backends.Declared)
	})
	if len(remarks) > 0 {
		cell.Text += " (" + strings.Join(remarks, "; ") + ")"
	}
	if remark := found.Remark(); remark != "" {
		cell.Text += "; " + remark
	}
	return cell
}

// othersOf says which of the other checkers are right on a finding's case, and which are not.
func othersOf(found fuzz.Found) (cells []Cell) {
	lists := map[Tone][]string{}
	for _, other := range found.Others {
		switch {
		case other.Verdict == checkers.Skipped:
			lists[""] = append(lists[""], other.Checker)
		case string(other.Verdict) == string(found.Expected):
			lists[Good] = append(lists[Good], other.Checker)
		default:
			lists[Doubtful] = append(lists[Doubtful], fmt.Sprintf("%s (%s)", other.Checker, other.Verdict))
		}
	}
	headings := []Cell{{Text: "right on it: ", Tone: Good}, {Text: "also not: ", Tone: Doubtful}, {Text: "too deep for: "}}
	for _, heading := range headings {
		if names := lists[heading.Tone]; len(names) > 0 {
			cells = append(cells, Cell{Text: heading.Text + strings.Join(names, ", "), Tone: heading.Tone})
		}
	}
	return cells
}

type toolFindings struct {
	Name     string
	Findings []shownFinding
}

type shownFinding struct {
	Table, Facts  string
	Cause, Result Cell
	Others        []Cell
}

// FuzzPage has the counts, and then the findings of each tool.
func FuzzPage(summary *fuzz.Summary) (string, error) {
	var tools []toolFindings
	for i, found := range slices.Concat(summary.Findings, summary.Better) {
		name := label(found.Checker) + " " + found.Version
		if i >= len(summary.Findings) {
			name = "Better than " + name
		}
		if len(tools) == 0 || tools[len(tools)-1].Name != name {
			tools = append(tools, toolFindings{Name: name})
		}
		result := found.Title() + ": " + cmp.Or(found.Cause(), noKnownCause)
		exhibits := slices.Concat([]Exhibit{{"Result", result}, {"Command", found.Command}},
			evidence(found.Source, found.Output), []Exhibit{{"Derivation", found.Derivation}})
		tool := &tools[len(tools)-1]
		tool.Findings = append(tool.Findings, shownFinding{
			Table:  cmp.Or(found.Table, found.Source),
			Cause:  causeCell(found),
			Result: Cell{Text: string(found.Actual), Exhibits: exhibits},
			Others: othersOf(found),
			Facts:  fmt.Sprintf("expected: %s; cases: %s; folder: %s", found.Expected, phrase.Thousands(found.Cases), found.ID),
		})
	}
	return fuzzCounts(summary).pageWith(tools)
}
