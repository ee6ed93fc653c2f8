package render

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/census"
	"github.com/subtyping-machines/subc/cmd/internal/pages"
	"github.com/subtyping-machines/subc/cmd/internal/phrase"
	"github.com/subtyping-machines/subc/ir/solve"
)

// censusPage is a table of checkers by families, and under it each family's least pairs.
type censusPage struct {
	Pairs    string
	Rows     []checkerRow
	Families []familySection
	Notes    []string
}

type checkerRow struct {
	Name string
	// Scores has one for each family. It is nil where the checker was not asked.
	Scores []*scoreCell
}

type scoreCell struct {
	census.Score
	Family, Share string
}

type familySection struct {
	census.Family
	Cards []*pairCard
}

// A pairCard shows one least pair, which may be least for several checkers.
type pairCard struct {
	census.Failure
	Holds bool
	// Culprits lists the checkers for which it is least, a line for each.
	Culprits string
	Verdicts []shownVerdict
}

type shownVerdict struct {
	Checker, Says, Cause string
	Tone                 Tone
}

// Page is the scores, and under them each least pair with its program, its rule and each checker's answer.
func (c Census) Page() (string, error) {
	page := censusPage{Rows: c.checkerRows(), Notes: c.notes()}
	pairs := 0
	for _, family := range c.Families {
		pairs += family.Pairs
		page.Families = append(page.Families, familySection{family, c.cards(family)})
	}
	page.Pairs = phrase.Thousands(pairs)
	return pages.Page("A census of type checkers", page, "census.html", "census.css", "census.js")
}

func (c Census) checkerRows() (rows []checkerRow) {
	names := c.names()
	for column, family := range c.Families {
		for i, score := range scoresOf(family) {
			name := names[score.Checker]
			if i == len(family.Checkers) {
				name += " (baseline)"
			}
			row := slices.IndexFunc(rows, func(other checkerRow) bool { return other.Name == name })
			if row < 0 {
				row = len(rows)
				rows = append(rows, checkerRow{name, make([]*scoreCell, len(c.Families))})
			}
			rows[row].Scores[column] = &scoreCell{score, family.Name, shareRight(score)}
		}
	}
	return rows
}

// shareRight rounds down, so that only a flawless score reads 100%.
func shareRight(score census.Score) string {
	switch {
	case score.Asked == 0:
		return "no score"
	case score.Wrong() == 0:
		return "100%"
	}
	tenths := 1000 * (score.Asked - score.Wrong()) / score.Asked
	return fmt.Sprintf("%d.%d%%", tenths/10, tenths%10)
}

// cards puts the wrong acceptances first, since they let a faulty program through.
func (c Census) cards(family census.Family) (cards []*pairCard) {
	names := c.names()
	for _, score := range family.Checkers {
		for _, f := range slices.Concat(score.LeastPairs, score.LeastWorse, score.LeastBetter) {
			place := slices.IndexFunc(cards, func(card *pairCard) bool { return card.Program == f.Program })
			if place < 0 {
				place = len(cards)
				cards = append(cards, newCard(f, names))
			}
			cards[place].blame(score.Checker, c.whyListed(f))
		}
	}
	slices.SortStableFunc(cards, func(a, b *pairCard) int { return cmp.Compare(b.Expected, a.Expected) })
	return cards
}

// whyListed says why a pair is listed for a checker.
func (c Census) whyListed(f census.Failure) string {
	switch {
	case c.Baseline == "":
		return causeOf(f)
	case slices.ContainsFunc(f.Answers, func(a census.Answer) bool { return a.Checker == c.Baseline && isRight(a, f) }):
		return "worse than the baseline"
	default:
		return "better than the baseline"
	}
}

func isRight(answer census.Answer, f census.Failure) bool {
	return string(answer.Verdict) == string(f.Expected)
}

func newCard(f census.Failure, names map[string]string) *pairCard {
	card := &pairCard{Failure: f, Holds: f.Expected == solve.Accept}
	for _, answer := range f.Answers {
		shown := shownVerdict{Checker: names[answer.Checker], Says: verb(answer.Verdict) + " it", Tone: Bad}
		if isRight(answer, f) {
			shown.Tone = Good
		} else if answer.Verdict == checkers.Refused {
			shown.Tone = ""
		}
		card.Verdicts = append(card.Verdicts, shown)
	}
	return card
}

func (card *pairCard) blame(checker, cause string) {
	card.Culprits += checker + "\n"
	if place := slices.IndexFunc(card.Answers, func(a census.Answer) bool { return a.Checker == checker }); place >= 0 {
		card.Verdicts[place].Cause = cause
	}
}

// ReasonParts splits the reason at its backticks, so that every second part is code.
func (card *pairCard) ReasonParts() (parts []textPart) {
	for i, text := range strings.Split(card.Reason, "`") {
		parts = append(parts, textPart{text, i%2 == 1})
	}
	return parts
}

type textPart struct {
	Text   string
	IsCode bool
}
