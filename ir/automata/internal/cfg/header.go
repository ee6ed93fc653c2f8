package cfg

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// A header is what a course's file says above its rules: the variables, the terminals and the start.
type header struct {
	start   string
	startAt int
	// terminals is empty if they are not listed.
	terminals lexicon
}

type label int

const (
	noLabel label = iota
	variablesLabel
	terminalsLabel
	startLabel
	emptyLabel
)

var labels = map[label]*regexp.Regexp{
	variablesLabel: regexp.MustCompile(`^(?:V|N|NT|V_?[Nn]|(?i:variables|vars|non[- _]?terminals?(?: symbols)?))$`),
	terminalsLabel: regexp.MustCompile(`^(?:T|E|Σ|∑|V_?[Tt]|(?i:sigma|alphabet|terminals?(?: symbols)?))$`),
	startLabel:     regexp.MustCompile(`^(?:S|(?i:axiom|(?:start(?:ing)?|initial)(?:[ _]?(?:symbol|variable))?))$`),
	emptyLabel:     regexp.MustCompile(`^(?i:epsilon|lambda|empty)$`),
}

func labelOf(name string) label {
	const longest = 24
	for found, pattern := range labels {
		if len(name) <= longest && pattern.MatchString(name) {
			return found
		}
	}
	return noLabel
}

var (
	ruleSet = regexp.MustCompile(`(?m)^[ \t]*(?:P|R|(?i:rules|productions?(?: rules)?))[ \t]*[=:][ \t]*(\{)?\s*(?:` +
		oneName + `)[ \t]*(?:` + strongArrow + `)`)
	ruleSetLabel   = regexp.MustCompile(`^[^=:]*[=:][ \t]*\{?`)
	closingBrace   = regexp.MustCompile(`\}\s*(?:\n[^\n>→]*[=:][^\n>→]*\s*)*$`)
	startDirective = regexp.MustCompile(`(?m)^[ \t]*%[ \t]*start[ \t]+(\S+)[ \t]*$`)
)

// openRuleSet takes the rules out of "P = { ... }", and reads NLTK's "% start".
func (s *grammarFile) openRuleSet() {
	if match := ruleSet.FindSubmatchIndex(s.masked); match != nil {
		s.blank(match[0], match[0]+len(ruleSetLabel.Find(s.masked[match[0]:])))
		if closing := closingBrace.FindIndex(s.masked); match[2] >= 0 && closing != nil {
			s.blank(closing[0], closing[0]+1)
		}
	}
	for _, match := range startDirective.FindAllSubmatchIndex(s.masked, -1) {
		s.setStart(string(s.text[match[2]:match[3]]), match[2])
		s.blank(match[0], match[1])
	}
}

func (s *grammarFile) setStart(name string, at int) {
	if s.header.start != "" && s.header.start != name {
		s.ErrorAt(at, "the start may be %s or %s, since the header names both; drop one", s.header.start, name)
	}
	s.header.start, s.header.startAt = name, at
}

// readLabels reads the lines such as "V = {S, A}", which no rule of this file could be.
func (s *grammarFile) readLabels(heads []head) {
	for _, h := range heads {
		if h.arrow == s.arrow || isStrong(h.arrow) || labelOf(h.left) == noLabel || h.at > h.line && len(h.left) < 3 {
			continue
		}
		line, _, _ := bytes.Cut(s.text[h.end:], []byte("\n"))
		items := listOf(string(line))
		switch found := labelOf(h.left); {
		case found == variablesLabel:
			s.variables.add(items...)
		case found == terminalsLabel:
			s.header.terminals.add(items...)
		case len(items) != 1:
			continue
		case found == startLabel:
			s.setStart(items[0], h.at)
		default:
			s.empty = items[0]
		}
		s.blank(h.line, h.end+len(line))
	}
}

// listOf cuts a line at its commas, or if those are items, at its spaces.
func listOf(line string) (items []string) {
	line = strings.TrimSpace(line)
	if len(line) > 1 && line[0] == '{' && line[len(line)-1] == '}' {
		line = line[1 : len(line)-1]
	}
	items = strings.Split(line, ",")
	if len(items) == 1 || slices.ContainsFunc(items, func(item string) bool { return len(strings.Fields(item)) > 1 }) {
		items = strings.Fields(line)
	}
	for i, item := range items {
		items[i] = strings.TrimSpace(item)
		if value, size := literalAt(items[i]); size > 0 && size == len(items[i]) {
			items[i] = value
		} else if items[i] == "" {
			items[i] = ","
		}
	}
	return items
}

var isCount = regexp.MustCompile(`^[1-9]\d*$`).MatchString

// readLists tells the lines above the first rule by what they list.
func (s *grammarFile) readLists(end int) {
	const mostLines, mostItems = 100, 2000
	isVariable := func(item string) bool { return s.variables.has(item) || s.variables.has("<"+item+">") }
	share := func(items []string, test func(string) bool) float64 {
		return float64(len(slices.DeleteFunc(slices.Clone(items), func(item string) bool { return !test(item) }))) / float64(len(items))
	}
	// A line of prose could pass for the terminals, so those count only beside a line of variables.
	var terminalLines []int
	at, lines, first, hasVariables := 0, 0, -1, false
	stray := func(start int) {
		s.stray(start)
		s.firstStray = s.firstStray || start == first
	}
	for line := range strings.Lines(string(s.text[:end])) {
		items := listOf(line)
		start := at + len(line) - len(strings.TrimLeft(line, " \t"))
		at += len(line)
		if len(items) == 0 {
			continue
		}
		lines++
		if lines == 1 {
			first = start
		}
		switch {
		case len(s.rules) == 0, lines > mostLines, len(items) > mostItems,
			len(items) > 2 && items[1] == "=" && strings.ContainsAny(line, `"'`):
			stray(start)
		case len(items) == 1 && isVariable(items[0]):
			hasVariables = true
			s.setStart(items[0], start)
		case share(items, isVariable) >= 0.5:
			hasVariables = true
			s.variables.add(slices.DeleteFunc(items, isVariable)...)
		case len(items) == 1 && isCount(items[0]):
		case share(items, isVariable) == 0 &&
			share(items, func(item string) bool { return bytes.Contains(s.text[end:], []byte(item)) }) > 0.5:
			terminalLines = append(terminalLines, start)
			s.header.terminals.add(items...)
		default:
			stray(start)
		}
	}
	for i := 0; i < len(terminalLines) && !hasVariables; i++ {
		stray(terminalLines[i])
	}
}
