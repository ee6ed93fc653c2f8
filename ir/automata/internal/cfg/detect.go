package cfg

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

var (
	singleBar = regexp.MustCompile(`(?:^|[^|])\|(?:[^|]|$)`)
	anyName   = regexp.MustCompile(`<[^<>\n]+>|[\pL_][\pL\pN_-]*`)
)

func extensionOf(file *source.File) string { return strings.ToLower(filepath.Ext(file.Name)) }

// Recognises reports whether a file consists mostly of rules, and starts with one or with their header.
func Recognises(file *source.File) bool {
	s := layOut(&scan.Report{File: file}, "")
	named := slices.Contains([]string{".cfg", ".bnf", ".ebnf", ".pcfg", ".grammar", ".gram"}, extensionOf(file))
	switch {
	case len(s.rules) == 0 || !isName(s.rules[0].left) && !s.isCompound(s.rules[0].left) && (!isPhrase(s.rules[0].left) || s.arrow == "->"):
		return false
	case isStrong(s.arrow) && s.arrow != "=>":
		// The edges of a diagram have this arrow too, but no bar and no quotes.
		hasOnlyEdges := s.arrow == "->" && s.terminated && s.literals == 0 && !singleBar.Match(s.masked)
		isDiagram := hasOnlyEdges && !isLetterVariable(s.rules[0].left) && !s.isBNF()
		return named || !isDiagram && (4*s.strays <= len(s.rules) || !s.firstStray && s.strays <= 1+6*(len(s.rules)-1))
	case s.firstStray && !named || 2*s.strays > len(s.rules):
		return false
	default:
		// Settings and programs also have = and :, but not names that refer to each other.
		capitals := !slices.ContainsFunc(s.rules, func(r *rule) bool { return !isLetterVariable(r.left) })
		isISO := s.arrow == "=" && bytes.Contains(s.masked, []byte(", "))
		looksLikeEBNF := s.terminated && (s.literals > 1 || named || isISO)
		looksLikeGrammar := singleBar.Match(s.masked) || s.isBNF() || capitals && len(s.rules) > 1 || looksLikeEBNF
		return s.refersToItself(capitals) && looksLikeGrammar ||
			named && extensionOf(file) != ".cfg"
	}
}

// refersToItself reports whether most variables, the first aside, stand on some right side.
func (s *grammarFile) refersToItself(capitals bool) bool {
	used := map[string]bool{s.rules[0].left: true}
	for _, r := range s.rules {
		right := s.right(r)
		for _, at := range anyName.FindAllIndex(right, -1) {
			used[s.variables.prefix(string(right[at[0]:min(len(right), at[0]+s.variables.lengths[0])]))] = true
		}
		for _, c := range bytes.Runes(right) {
			used[string(c)] = used[string(c)] || capitals
		}
	}
	count := 0
	for name := range s.variables.names {
		if used[name] {
			count++
		}
	}
	return 2*count > len(s.variables.names)
}
