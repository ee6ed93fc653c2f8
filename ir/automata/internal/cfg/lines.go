// Package cfg reads context-free grammars as text.
//
// In the textbook form, "S -> aSb | ε", each character is a symbol. Otherwise
// spaces separate symbols, quotes make a terminal, and * + ? ( ) are EBNF's.
package cfg

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

// A line is a rule, or more choices for the rule above it.
type line struct {
	left, right scan.Token
	comments    []string
}

var (
	ruleLine = regexp.MustCompile(`^(\s*)(\S.*?)\s*(?:->|→|::=)`)
	leftSide = regexp.MustCompile(`^(<[^<>]+>|[\pL_][\pL\pN_'′-]*)$`)
	// A # that starts a choice, ends one or stands in quotes is a terminal.
	trailingComment = regexp.MustCompile(`^((?:"(?:\\.|[^"])*"|'[^']*'|[^"])*?(?:"(?:\\.|[^"])*"|[^\s|"]))\s+(?:#|//)\s+([^\s|].*)$`)
)

func commentIn(text string) (comment string, found bool) {
	if comment, found = strings.CutPrefix(text, "//"); !found {
		comment, found = strings.CutPrefix(text, "#")
	}
	return strings.TrimSpace(comment), found
}

// Recognises reports whether a file starts with a rule, and consists mostly of them.
func Recognises(file *source.File) bool {
	var first scan.Fit
	evidence := scan.Weigh(file, func(text string) (fit scan.Fit) {
		defer func() { first = cmp.Or(first, fit) }()
		_, isComment := commentIn(text)
		switch rule := ruleLine.FindStringSubmatch(text); {
		case isComment:
			return scan.Ignored
		// An edge of a diagram ends in a semicolon, and a machine's rule has a move.
		case rule != nil && leftSide.MatchString(rule[2]) && (strings.IndexFunc(rule[2], unicode.IsUpper) == 0 || !strings.HasSuffix(text, ";")):
			return scan.Telling
		case text[0] == '|', rule != nil && len(strings.Fields(rule[2])) <= 4:
			return scan.Fitting
		default:
			return scan.Foreign
		}
	})
	return first == scan.Telling && evidence.Convincing()
}

func readLines(report *scan.Report) (lines []line) {
	var comments []string
	for number, text := range report.File.Lines() {
		at := func(offset int) source.Pos {
			return source.Pos{Line: number, Column: utf8.RuneCountInString(text[:offset]) + 1}
		}
		trimmed, rule := strings.TrimSpace(text), ruleLine.FindStringSubmatchIndex(text)
		comment, isComment := commentIn(trimmed)
		var next line
		switch {
		case trimmed == "":
			comments = nil
			continue
		case isComment:
			comments = append(comments, comment)
			continue
		case trimmed[0] == '|' && len(lines) > 0:
			start := strings.IndexByte(text, '|') + 1
			next = line{left: lines[len(lines)-1].left, right: scan.Token{Text: text[start:], Pos: at(start)}}
		case rule != nil:
			next = line{left: scan.Token{Text: text[rule[4]:rule[5]], Pos: at(rule[4])}, right: scan.Token{Text: text[rule[1]:], Pos: at(rule[1])}}
		default:
			report.Errorf(at(strings.Index(text, trimmed)), `expected a rule such as "S -> aSb | ε", or a line that starts with | and goes on with the one above`)
			continue
		}
		if parts := trailingComment.FindStringSubmatch(next.right.Text); parts != nil {
			if !slices.ContainsFunc(strings.Fields(parts[2]), func(word string) bool { return len(word) > 1 }) {
				report.Warnf(next.right.Pos, `%q is taken as a comment; as a terminal, "#" needs quotes`, parts[2])
			}
			next.right.Text, comments = parts[1], append(comments, strings.TrimSpace(parts[2]))
		}
		next.comments, comments = comments, nil
		lines = append(lines, next)
	}
	return lines
}

func isCapital(text string) bool {
	c, size := utf8.DecodeRuneInString(text)
	return size == len(text) && unicode.IsUpper(c)
}

func hasSpaces(l line) bool {
	return slices.ContainsFunc(strings.Split(l.right.Text, "|"), func(choice string) bool { return len(strings.Fields(choice)) > 1 })
}

// isTextbook also refuses the left sides that are more than one symbol.
func isTextbook(report *scan.Report, lines []line) bool {
	tight := isCapital(lines[0].left.Text) && !slices.ContainsFunc(lines, hasSpaces)
	var rights strings.Builder
	for _, l := range lines {
		rights.WriteString(l.right.Text + "|")
	}
	choices := map[string]bool{}
	for choice := range strings.SplitSeq(rights.String(), "|") {
		choices[strings.Trim(choice, " \t*+?()")] = true
	}
	textbook := tight
	for _, l := range lines {
		// In "S -> aSBC, CB -> BC", CB is two symbols. In "S -> Expr, Expr -> a", Expr is one.
		if left := l.left.Text; !leftSide.MatchString(left) || tight && !isCapital(left) && !choices[left] {
			report.Errorf(l.left.Pos, "the grammar is not context-free: the left side of %s ->%s is not one variable", left, strings.TrimRight(l.right.Text, " \t"))
		}
		textbook = textbook && isCapital(l.left.Text)
	}
	return textbook
}
