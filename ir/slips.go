package ir

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/internal/syntax"
	"github.com/subtyping-machines/subc/ir/source"
)

// This file is version 1 of the text form as people type it: brackets, comments after a
// line, and the slips that would quietly make a class of their own.

var (
	ruleShape     = regexp.MustCompile(`^("(\\.|[^"])*"|\S+)(\s+x)?\s+:\s`)
	openRuleShape = regexp.MustCompile(`^("(\\.|[^"])*"|\S+)(\s+x|\s*[<\[]\s*x\s*[>\]])\s+:\s`)
	classesOnly   = regexp.MustCompile(`^[\p{Lu}"]\S*\s+:(\s+[\p{Lu}"]\S*)+$`)
)

// Recognises reports whether a file is, as a whole, in the text form.
func Recognises(file *source.File) bool {
	plain := filepath.Ext(file.Name) != ".sub"
	if syntax.Declares(file) {
		return !plain || syntax.Recognises(file)
	}
	evidence := scan.Weigh(file, func(line string) scan.Fit {
		tokens := scan.Words(0, line)
		switch {
		case len(tokens) == 0:
			return scan.Ignored
		case tokens[0].IsAnyCase("query") && strings.Contains(line, "<:"), openRuleShape.MatchString(line):
			return scan.Telling
		case !plain && (ruleShape.MatchString(line) || varianceNamed(tokens[0]) != nil), classesOnly.MatchString(line):
			return scan.Telling
		case ruleShape.MatchString(line), varianceNamed(tokens[0]) != nil, tokens[0].IsAnyCase("query"), strings.Contains(line, " <: "):
			return scan.Fitting
		default:
			return scan.Foreign
		}
	})
	// Its name is evidence too, and then gets a very faulty file its errors.
	return evidence.Convincing() || !plain && evidence.Lines > 0 && evidence.Fitting > 0
}

func varianceNamed(token scan.Token) *Variance {
	for _, variance := range []Variance{Contravariant, Covariant, Invariant} {
		if token.IsAnyCase(variance.String()) {
			return &variance
		}
	}
	return nil
}

func withoutComment(tokens []scan.Token) []scan.Token {
	if at := slices.IndexFunc(tokens, func(t scan.Token) bool { return !t.Quoted && (t.Text[0] == '#' || t.Text == "//") }); at > 0 {
		return tokens[:at]
	}
	return tokens
}

// lowered reports whether a name may be that of a lowered machine's class. Files
// of version 1 hold those unquoted, with whatever punctuation the tape's symbols have.
func lowered(name string) bool { return strings.HasPrefix(name, "L_") || strings.HasPrefix(name, "Q_") }

const (
	openers, closers = "<[", ">]"
	separators       = openers + closers + "(){},;"
)

// unbracket turns A<B<C>> and A[B[C]] into A B C. It leaves other chains as they are.
func (p *parser) unbracket(tokens []scan.Token) (chain []scan.Token, ok bool) {
	if len(tokens) == 0 {
		return tokens, true
	}
	last := tokens[len(tokens)-1]
	endsInCloser := !last.Quoted && strings.ContainsAny(last.Text[len(last.Text)-1:], closers)
	if !endsInCloser || lowered(last.Text) && !strings.ContainsAny(last.Text, openers) && len(tokens) == 1 {
		return tokens, true
	}
	var open []rune
	closed := false
	for _, piece := range pieces(tokens) {
		mark, _ := utf8.DecodeRuneInString(piece.Text)
		switch {
		case piece.Is(","):
			p.report.Errorf(piece.Pos, "a class takes one argument, not two or more")
			return nil, false
		case !piece.Quoted && strings.ContainsRune(closers, mark) && len(open) > 0 && open[len(open)-1] == mark:
			open = open[:len(open)-1]
			closed = true
		case closed,
			!piece.Quoted && strings.ContainsRune(closers, mark),
			!piece.Quoted && strings.ContainsRune(openers, mark) && len(chain) <= len(open):
			p.report.Errorf(piece.Pos, "unexpected %q", piece.Text)
			return nil, false
		case !piece.Quoted && strings.ContainsRune(openers, mark):
			open = append(open, rune(closers[strings.IndexRune(openers, mark)]))
		default:
			chain = append(chain, piece)
		}
	}
	if len(open) > 0 {
		p.report.Errorf(tokens[0].Pos, "this type lacks a closing %q", string(open[len(open)-1]))
	}
	return chain, len(open) == 0
}

var bracketOrName = regexp.MustCompile(`[][<>,]|[^][<>,]+`)

// pieces cuts brackets and commas out of the unquoted words.
func pieces(tokens []scan.Token) []scan.Token {
	var cut []scan.Token
	for _, token := range tokens {
		if token.Quoted {
			cut = append(cut, token)
			continue
		}
		for _, text := range bracketOrName.FindAllString(token.Text, -1) {
			cut = append(cut, scan.Token{Text: text, Pos: token.Pos})
			token.Pos.Column += utf8.RuneCountInString(text)
		}
	}
	return cut
}

func isPunctuation(r rune) bool {
	return r != '_' && !unicode.IsLetter(r) && !unicode.IsNumber(r) && !unicode.IsMark(r)
}

// checkName looks at the first use of a name, and reports whether it can be a class.
func (p *parser) checkName(token scan.Token) bool {
	switch {
	case !token.Quoted && !p.generated && (token.Text == "Any" || token.Text == "Never"):
		p.report.Warnf(token.Pos, "%s is an ordinary class here, and not Python's; "+
			"the top type is Top, and quotes say that a class is meant", token.Text)
	case token.Quoted || !strings.ContainsFunc(token.Text, isPunctuation) || lowered(token.Text) && p.generated:
	case strings.ContainsAny(token.Text, separators) && !lowered(token.Text):
		p.report.Errorf(token.Pos, "%q holds stray punctuation; "+
			"a type reads A B C, A<B<C>> or A[B[C]], each base has a line of its own, and an odd name needs quotes", token.Text)
		return false
	default:
		p.report.Warnf(token.Pos, "%q is taken as the name of one class, punctuation and all; quote it if that is meant", token.Text)
	}
	return true
}

// warnOfNearMisses points out a class that occurs once, and whose name is nearly another's.
func (p *parser) warnOfNearMisses() {
	const largestSearched = 500
	if p.generated || len(p.names) > largestSearched {
		return
	}
	stem := func(name string) string { return strings.TrimRight(name, "0123456789") }
	for symbol, name := range p.names {
		if p.uses[Symbol(symbol)] != 1 || lowered(name) {
			continue
		}
		// Numbered classes are all near each other, and so are short names.
		others := slices.DeleteFunc(append(slices.Clone(p.names), "Top"), func(other string) bool {
			return stem(other) == stem(name) || max(len(name), len(other)) < 3 && !strings.EqualFold(name, other)
		})
		if name == "X" && p.program.Rules() > 0 {
			others = append(others, "x")
		}
		if suggestion := p.report.Suggest(name, others); suggestion != "" {
			p.report.Warnf(p.firstUse[Symbol(symbol)], "the class %q occurs only here%s", name, suggestion)
		}
	}
}

// warnOfUndeclared is for a file that only asks, as "query bool <: int" does. Its author may think that subc knows the names.
func (p *parser) warnOfUndeclared() {
	if p.generated || p.program.Rules() > 0 || len(p.variances) > 0 || len(p.names) == 0 || p.report.Failed() {
		return
	}
	p.report.Warnf(p.firstUse[0], `the names are undeclared, and subc has no built-in classes, so none inherits from another; `+
		`declare them as in "class B" and "class A : B"`)
}
