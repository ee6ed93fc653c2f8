package render

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/census"
	"github.com/subtyping-machines/subc/cmd/internal/phrase"
)

// Census presents the report of a census, whose findings are in Dir.
type Census struct {
	*census.Report
	Dir string
}

// Text is the scores, and under them the findings, or what has changed since the baseline.
func (c Census) Text(out io.Writer) string {
	width, _ := Width(out)
	return c.matrix(width).Text(out)
}

// Markdown has the same tables as Text.
func (c Census) Markdown() (string, error) {
	const unlimited = 1 << 20
	return c.matrix(unlimited).Markdown()
}

func (c Census) matrix(width int) *Matrix {
	m := c.scores()
	details := []*Matrix{c.findings(width), c.changes("worse", leastWorse), c.changes("better", leastBetter)}
	m.More = slices.DeleteFunc(details, func(table *Matrix) bool { return len(table.Rows) == 0 })
	m.Notes = c.notes()
	if c.has(func(s census.Score) bool { return len(s.LeastPairs)+len(s.LeastWorse) > 0 }) {
		m.Notes = append(m.Notes, "The findings are in "+filepath.Join(c.Dir, "findings")+". A wrong pair is least if no simpler one is wrong alike; --html shows each.")
	}
	return m
}

// scoresOf lists those of a family, with the baseline's last.
func scoresOf(family census.Family) []census.Score {
	if family.Baseline == nil {
		return family.Checkers
	}
	return append(slices.Clone(family.Checkers), *family.Baseline)
}

func (c Census) allScores() (all []census.Score) {
	for _, family := range c.Families {
		all = append(all, scoresOf(family)...)
	}
	return all
}

func (c Census) has(test func(census.Score) bool) bool {
	return slices.ContainsFunc(c.allScores(), test)
}

// names gives each checker a short name, which ends with its version.
func (c Census) names() map[string]string {
	var names, versions []string
	for _, score := range c.allScores() {
		names = append(names, score.Checker)
		versions = append(versions, score.Version)
	}
	short := labels(names, versions)
	full := map[string]string{}
	for i, name := range names {
		full[name] = short[name] + " " + versions[i]
	}
	return full
}

// A countColumn is one of the table of scores.
type countColumn struct {
	heading string
	count   func(census.Score) int
	// tone is that of a count above zero.
	tone Tone
	// isOptional leaves out a column that would hold only zeros.
	isOptional bool
}

func (c Census) countColumns() []countColumn {
	columns := []countColumn{
		{"asked", func(s census.Score) int { return s.Asked }, "", false},
		{"wrongly accepted", func(s census.Score) int { return s.WronglyAccepted }, Bad, false},
		{"wrongly rejected", func(s census.Score) int { return s.WronglyRejected }, Doubtful, false},
		{"crashed or hung", func(s census.Score) int { return s.BrokeDown }, Bad, true},
		{"least wrong", func(s census.Score) int { return s.Least }, "", false},
		{"worse", func(s census.Score) int { return s.Worse }, Bad, true},
		{"better", func(s census.Score) int { return s.Better }, Good, true},
		{"refused", func(s census.Score) int { return s.Refused }, "", true},
		{"skipped", func(s census.Score) int { return s.Skipped }, "", true},
		{"unanswered", func(s census.Score) int { return s.Unanswered }, Doubtful, true},
	}
	return slices.DeleteFunc(columns, func(column countColumn) bool {
		return column.isOptional && !c.has(func(s census.Score) bool { return column.count(s) > 0 })
	})
}

func (c Census) scores() *Matrix {
	m := &Matrix{Columns: []string{"family", "checker"}}
	columns := c.countColumns()
	for _, column := range columns {
		m.Columns = append(m.Columns, column.heading)
	}
	names := c.names()
	for _, family := range c.Families {
		for i, score := range scoresOf(family) {
			row := Texts(family.Name, names[score.Checker])
			if i == len(family.Checkers) {
				row[1].Text += " (baseline)"
			}
			for _, column := range columns {
				row = append(row, countCell(column.count(score), column.tone))
			}
			m.Add(row...)
		}
	}
	return m
}

func countCell(count int, tone Tone) Cell {
	if count == 0 {
		tone = ""
	}
	return Cell{Text: phrase.Thousands(count), Tone: tone}
}

// findings has a row for each finding of a known cause, and then one for each least pair that no cause excuses.
func (c Census) findings(width int) *Matrix {
	const besideTheCause = 30
	m := &Matrix{Columns: []string{"finding", "known cause"}}
	var excused, others []census.Failure
	for _, score := range c.allScores() {
		for _, f := range score.LeastPairs {
			isListed := slices.ContainsFunc(excused, func(other census.Failure) bool { return other.Finding == f.Finding })
			if !f.IsExcused() {
				others = append(others, f)
			} else if !isListed && f.Finding != "" {
				excused = append(excused, f)
			}
		}
	}
	slices.SortStableFunc(excused, func(a, b census.Failure) int { return cmp.Compare(a.Finding, b.Finding) })
	for _, f := range excused {
		m.addWrapped(f.Finding, Cell{Text: causeOf(f)}, width-besideTheCause)
	}
	for _, f := range others {
		m.addWrapped(cmp.Or(f.Finding, "none"), Cell{Text: "it " + doing(f) + "; " + causeOf(f), Tone: Bad}, width-besideTheCause)
	}
	return m
}

// addWrapped adds a row of two cells. What does not fit in the second goes on in rows of its own.
func (m *Matrix) addWrapped(first string, second Cell, room int) {
	for line := range strings.SplitSeq(wrap(second.Text, max(room, 30)), "\n") {
		m.Add(Cell{Text: first}, Cell{Text: line, Tone: second.Tone})
		first = ""
	}
}

func causeOf(f census.Failure) string {
	text := noKnownCause
	if f.Cause != "" {
		text = f.Cause + " (" + f.Kind + ")"
	}
	if f.Remark != "" {
		text += "; " + f.Remark
	}
	return text
}

// doing says what a checker does with a pair.
func doing(f census.Failure) string {
	return fmt.Sprintf("%s %s where %s is declared", verb(f.Actual), f.Source, f.Target)
}

func verb(verdict checkers.Verdict) string {
	verbs := map[checkers.Verdict]string{
		checkers.Accept:  "accepts",
		checkers.Reject:  "rejects",
		checkers.Refused: "refuses",
		checkers.Timeout: "hangs on",
	}
	return cmp.Or(verbs[verdict], "crashes on")
}

func leastWorse(s census.Score) []census.Failure { return s.LeastWorse }

func leastBetter(s census.Score) []census.Failure { return s.LeastBetter }

// changes lists the least pairs on which a checker differs from the baseline in one direction.
func (c Census) changes(direction string, pairsOf func(census.Score) []census.Failure) *Matrix {
	m := &Matrix{Columns: []string{direction, "value", "declared type", "right answer"}}
	names := c.names()
	for _, score := range c.allScores() {
		for _, f := range pairsOf(score) {
			m.Add(Texts(names[score.Checker], f.Source, f.Target, string(f.Expected))...)
		}
	}
	return m
}

// notes say what is not scored, and why.
func (c Census) notes() (notes []string) {
	names := c.names()
	var open []string
	for _, family := range c.Families {
		if family.Open > 0 {
			open = append(open, phrase.Thousands(family.Open)+" in "+family.Name)
		}
		for _, score := range scoresOf(family) {
			notes = append(notes, gapsOf(family.Name, names[score.Checker], score)...)
		}
	}
	if len(open) > 0 {
		notes = append(notes, "Pairs that the specification leaves open are not asked: "+strings.Join(open, ", ")+".")
	}
	if c.has(func(s census.Score) bool { return s.Skipped > 0 }) {
		notes = append(notes, "A pair is skipped if the checker's language cannot say it.")
	}
	switch {
	case c.Interrupted:
		notes = append(notes, "The census was interrupted, so this covers only the pairs that were answered by then.")
	case c.Baseline != "" && !c.HasNewFault():
		notes = append(notes, "No pair that was answered is worse than with the baseline.")
	}
	return notes
}

func gapsOf(family, checker string, score census.Score) (notes []string) {
	if score.Note != "" {
		unscored := phrase.Thousands(score.Refused + score.Unanswered)
		notes = append(notes, fmt.Sprintf("%s gave no verdict on %s pairs in %s. The first gave: %s", checker, unscored, family, score.Note))
	}
	if score.NewlyRefused > 0 {
		notes = append(notes, fmt.Sprintf("%s refuses %s pairs in %s that the release which it is compared with gets right.",
			checker, phrase.Thousands(score.NewlyRefused), family))
	}
	return notes
}
