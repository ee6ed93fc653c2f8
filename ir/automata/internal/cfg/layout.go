package cfg

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/internal/scan"
)

const (
	strongArrow = `::==?|-->|==>|->|=>|→|⟶|⇒`
	anyArrow    = strongArrow + `|:=|=|::|:`
	oneName     = `<[^<>\n]+>|[\pL_][\pL\pM\pN_]*(?:[- ][\pL\pM\pN_]+)*['′’]*`
)

var (
	// A head is a rule's number, its left side and its arrow. After a name, the arrow may start the next line.
	lineHead = regexp.MustCompile(`(?m)^[ \t]*(?:(?:\[\d+\w?\]|\(\d+\)|\d+[.):])[ \t]*)?(?:(` + oneName +
		`)\s*|([^\s|"][^\n|"]*?)[ \t]*)(` + anyArrow + `)`)
	innerHead = regexp.MustCompile(`[;.,][ \t]*(` + oneName + `)[ \t]*()(` + anyArrow + `)`)
	isStrong  = regexp.MustCompile(`^(?:` + strongArrow + `)$`).MatchString
	isName    = regexp.MustCompile(`^(?:<[^<>]+>|[\pL_][\pL\pM\pN_'′’-]*)$`).MatchString
	// ISO's names may be several words.
	isPhrase   = regexp.MustCompile(`^\pL[\pL\pN_-]+(?: [\pL\pN_-]+)+$`).MatchString
	arrowFirst = regexp.MustCompile(`^(?:->|→|::=)`)
)

// A head is what starts a rule, or looks so.
type head struct {
	left, arrow string
	// line is where its line starts, or for one inside a line, where the rule before ends.
	line, at, end int
}

func (s *grammarFile) heads(pattern *regexp.Regexp, from, to int) (heads []head) {
	for _, match := range pattern.FindAllSubmatchIndex(s.masked[from:to], -1) {
		left := match[2:4]
		if left[0] < 0 {
			left = match[4:6]
		}
		heads = append(heads, head{
			left: plainName(string(s.text[from+left[0] : from+left[1]])), arrow: string(s.text[from+match[6] : from+match[7]]),
			line: from + match[0], at: from + left[0], end: from + match[1],
		})
	}
	return heads
}

// layOut finds the header and the rules, but does not look into them.
func layOut(report *scan.Report, forced Dialect) *grammarFile {
	s := &grammarFile{Report: report, forced: forced, ruleless: map[string]bool{}, page: scanPage(report.File.Text)}
	s.readDirectives()
	s.openRuleSet()
	heads := s.heads(lineHead, 0, len(s.masked))
	s.arrow = usualArrow(heads)
	s.readLabels(heads)
	heads = slices.DeleteFunc(heads, func(h head) bool { return !s.startsRule(h) })
	for i, h := range heads {
		to := len(s.text)
		if i+1 < len(heads) {
			to = heads[i+1].line
		}
		s.addRules(h, to)
	}
	if len(heads) == 0 {
		s.readLists(len(s.text))
		return s
	}
	s.readLists(heads[0].line)
	s.dropTerminators()
	for _, r := range s.rules {
		s.checkWrapping(r)
	}
	s.checkLeftSides()
	return s
}

// usualArrow counts the lines that could be a header only if there are no others.
func usualArrow(heads []head) (usual string) {
	const ruleWeight = 1 << 8
	counts := map[string]int{}
	for _, h := range heads {
		switch arrow := strings.Replace(h.arrow, "→", "->", 1); {
		case isStrong(arrow), (isName(h.left) || isPhrase(h.left)) && labelOf(h.left) == noLabel:
			counts[arrow] += ruleWeight
		case isName(h.left):
			counts[arrow]++
		}
	}
	for _, arrow := range strings.Fields("-> ::= ::== --> ==> => ⟶ ⇒ := = :: :") {
		if counts[arrow] > counts[usual] {
			usual = arrow
		}
	}
	return usual
}

func (s *grammarFile) startsRule(h head) bool {
	switch {
	case s.text[h.at] == ' ':
		return false
	case arrowFirst.MatchString(h.left):
		return false
	case isStrong(s.arrow) && (h.arrow == s.arrow || arrowFirst.MatchString(h.arrow)):
		return true
	default:
		return (isName(h.left) || isPhrase(h.left)) && (h.arrow == s.arrow || isStrong(h.arrow) && h.at == h.line)
	}
}

// addRules adds the one that a head starts, and those that follow it after a separator on the same line.
func (s *grammarFile) addRules(first head, to int) {
	add := func(h head) {
		s.rules = append(s.rules, &rule{left: h.left, at: h.at, from: h.end, to: to})
		s.variables.add(h.left)
	}
	add(first)
	for _, h := range s.heads(innerHead, first.end, to) {
		// In "Case -> x , y -> E" and "S = a ; id = E", the arrow is a terminal.
		c, _ := utf8.DecodeRuneInString(h.left)
		byComma := s.text[h.line] == ','
		isWeakHead := !isStrong(h.arrow) || !unicode.IsUpper(c) && c != '<'
		if h.arrow != first.arrow || !isName(h.left) || (s.literals == 0 || byComma) && isWeakHead {
			continue
		}
		s.rules[len(s.rules)-1].to = h.line + 1
		if byComma {
			s.blank(h.line, h.line+1)
		}
		add(h)
	}
}

// right is a rule's right side, with its atoms masked.
func (s *grammarFile) right(r *rule) []byte { return bytes.TrimSpace(s.masked[r.from:r.to]) }

// checkWrapping requires a sign that each further line of a rule goes on with it.
func (s *grammarFile) checkWrapping(r *rule) {
	lines := strings.Split(string(s.masked[r.from:r.to]), "\n")
	if len(lines) == 1 {
		return
	}
	const deepest = 200
	indented := func(line string) bool {
		beforeRule := s.text[max(r.at-deepest, 0):r.at]
		ruleIndent := len(beforeRule) - len(bytes.TrimRight(beforeRule, " \t"))
		return len(line)-len(strings.TrimLeft(line, " \t")) > ruleIndent
	}
	hasBars := bytes.Contains(s.right(r), []byte("|"))
	previous := strings.TrimSpace(lines[0])
	afterGap := false
	at := r.from + len(lines[0]) + 1
	for _, line := range lines[1:] {
		text, start := strings.TrimSpace(line), at
		at += len(line) + 1
		if text == "" {
			afterGap = afterGap || strings.TrimSpace(s.File.Text[start:at-1]) == ""
			continue
		}
		switch start += strings.Index(line, text); {
		case arrowFirst.MatchString(text):
			s.blank(start, start+len(arrowFirst.FindString(text)))
			s.text[start], s.masked[start] = '|', '|'
		case text[0] == '|', s.terminated:
		case afterGap:
			s.stray(start)
		case previous == "" || strings.ContainsAny(previous[len(previous)-1:], `|,\`):
		case !indented(line):
			s.stray(start)
		case s.forced == "" && !hasBars && (strings.TrimSpace(lines[0]) == "" || s.literals == 0 && r.left[0] != '<'):
			s.ErrorAt(start, "this line may go on with the choice above it, or be another; join the two lines, or start this one with |")
		}
		previous, afterGap = text, false
	}
}

func (s *grammarFile) stray(at int) {
	s.strays++
	s.ErrorAt(at, `expected a rule such as "S %s a S b", or a line that starts with | and goes on with the one above`, s.arrowOr("->"))
}

func (s *grammarFile) arrowOr(fallback string) string {
	if s.arrow == "" {
		return fallback
	}
	return s.arrow
}

// checkLeftSides refuses those that are more than one symbol.
func (s *grammarFile) checkLeftSides() {
	tight := isCapital(s.rules[0].left) && !slices.ContainsFunc(s.rules, s.hasSpaces)
	choices := map[string]bool{}
	for _, r := range s.rules {
		for choice := range bytes.SplitSeq(s.right(r), []byte("|")) {
			choices[string(bytes.Trim(choice, " \t\n*+?()"))] = true
		}
	}
	for _, r := range s.rules {
		// In "S -> aSBC, CB -> BC", CB is two symbols. In "S -> Expr, Expr -> a", Expr is one.
		glued := tight && s.literals == 0 && !isLetterVariable(r.left) && !choices[r.left] && (len(r.left) <= 3 || s.gluesVariables(r.left))
		if s.isCompound(r.left) {
			s.hasCompounds = true
		} else if glued || !isName(r.left) && (!isPhrase(r.left) || s.arrow == "->") {
			right, _, _ := strings.Cut(strings.TrimSpace(string(s.text[r.from:r.to])), "\n")
			s.ErrorAt(r.at, "the grammar is not context-free: the left side of %s %s %s is not one variable", r.left, s.arrow, right)
		}
	}
}

func (s *grammarFile) hasSpaces(r *rule) bool {
	return slices.ContainsFunc(bytes.Split(s.right(r), []byte("|")), func(choice []byte) bool { return len(bytes.Fields(choice)) > 1 })
}
