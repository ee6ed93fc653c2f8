package notation

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

var namedAsStart = regexp.MustCompile(`^<?(S[0'′]?|(?i:start\w*))>?$`)

// chooseStart takes the flag's variable, or the file's, or else the first.
func (g *Grammar) chooseStart(report *scan.Report, uses map[string][]string, flag string) string {
	require := func(name string, at source.Pos, given string) string {
		for _, spelt := range []string{name, "<" + name + ">"} {
			if _, defined := uses[spelt]; defined {
				return spelt
			}
		}
		report.Errorf(at, "%sno rule is for %q%s", given, name, report.Suggest(name, slices.Sorted(maps.Keys(uses))))
		return name
	}
	switch {
	case flag != "":
		return require(flag, source.Pos{}, "--start: ")
	case g.Start != "":
		return require(g.Start, report.File.PosAt(g.StartAt), "")
	case len(g.Rivals) > 0:
		report.ErrorAt(g.Rivals[1].At, "the start may be %s; --start says which", listOf(g.Rivals))
		return g.Rivals[0].Left
	}
	first := g.Rules[0].Left
	if rival := g.rivalStart(uses); rival != nil && !namedAsStart.MatchString(first) {
		report.ErrorAt(rival.At, "the start may be %s, whose rule is the first, or %s, which the first never leads to; "+
			"--start says which", first, rival.Left)
	}
	return first
}

// rivalStart finds the top of a grammar that is written from the bottom up: a rule
// out of the first one's reach, if that leads to the first or the first leads to none.
func (g *Grammar) rivalStart(uses map[string][]string) (rival *Rule) {
	const mostTried = 100
	first := g.Rules[0].Left
	var tops []*Rule
	reached := reach(uses, map[string]bool{}, first)
	most, isLeaf := len(reached), len(uses[first]) == 0
	for i, rule := range g.Rules {
		if !reached[rule.Left] {
			tops = append(tops, &g.Rules[i])
			reached = reach(uses, reached, rule.Left)
		}
	}
	for _, top := range tops[max(len(tops)-mostTried, 0):] {
		if below := reach(uses, map[string]bool{}, top.Left); len(below) > most && (below[first] || isLeaf) {
			rival = top
			most = len(below)
		}
	}
	return rival
}

func listOf(rivals []Rule) string {
	const most = 5
	var names []string
	for _, rule := range rivals[:min(len(rivals), most)] {
		names = append(names, rule.Left)
	}
	if len(rivals) > most {
		names = append(names, fmt.Sprint("one of ", len(rivals)-most, " more"))
	}
	return strings.Join(names[:len(names)-1], ", ") + " or " + names[len(names)-1]
}

// Unused lists the rules whose variable no other variable's rule mentions.
func (g *Grammar) Unused() []Rule {
	used := map[string]bool{}
	for user, mentioned := range g.uses() {
		for _, variable := range mentioned {
			used[variable] = used[variable] || variable != user
		}
	}
	return slices.DeleteFunc(slices.Clone(g.Rules), func(rule Rule) bool { return used[rule.Left] })
}

// Leads reports whether one of some rules leads to a variable, or is its own.
func (g *Grammar) Leads(from []Rule, variable string) bool {
	var lefts []string
	for _, rule := range from {
		lefts = append(lefts, rule.Left)
	}
	return reach(g.uses(), map[string]bool{}, lefts...)[variable]
}
