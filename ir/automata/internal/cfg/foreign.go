package cfg

import (
	"regexp"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

// A foreignNotation is a notation that one of the dialects could be mistaken for.
type foreignNotation struct {
	name, extension string
	// sign matches the text without its comments and quotes, of a file that fits.
	sign *regexp.Regexp
	fits func(*grammarFile) bool
}

func foreignNotations() []foreignNotation {
	unterminated := func(arrow string) func(*grammarFile) bool {
		return func(s *grammarFile) bool { return s.arrow == arrow && !s.terminated && s.strays <= len(s.rules) }
	}
	always := func(*grammarFile) bool { return true }
	return []foreignNotation{
		{"a Graphviz diagram", ".dot", regexp.MustCompile(`\A\s*(?i:(?:strict\s+)?(?:di)?graph)\s*(?:"+|\w+)?\s*\{`), always},
		{"a feature grammar", ".fcfg", regexp.MustCompile(`(?m)^\w*\[(?:\w+ ?= ?[?\w<"[+-]|[+-]\pL)[^\n]*->|->[^\n]*\w\[\w+=[?<]`), func(s *grammarFile) bool {
			return s.strays <= len(s.rules)
		}},
		{"a grammar for Lark", ".lark", regexp.MustCompile(`(?m)^%(?:import|ignore|declare)\s|^[?!]\w+(?:\.\d+)?\s*:|^start\s*:|\s->\s*\w+\s*$|^[A-Z_]+(?:\.\d+)?\s*:\s*/`), func(s *grammarFile) bool {
			return s.arrow == ":" && !s.terminated && (s.literals > 0 || singleBar.Match(s.masked)) && s.refersToItself(false)
		}},
		{
			"a grammar in ABNF", ".abnf", regexp.MustCompile(`%[xdb][0-9A-Fa-f]|[\s(\[]\d*\*\d*[("\[<]|[\s(\[]\d+\*\d*\pL|(?m)^[\w-]+\s*=/\s`), unterminated("="),
		},
		{"a grammar in ABNF, or a PEG", "", regexp.MustCompile(`\A[^|]*"\s+/\s[^|]*\z`), unterminated("=")},
		{"a PEG", ".peg", regexp.MustCompile(`\A\s*\w+\s*(?:<-|←)[^\n]*(?:"|\s/\s|\n\s*\w+\s*(?:<-|←))`), always},
	}
}

// Foreign returns the refusal of a file that is in one of those notations, or nil.
func Foreign(file *source.File) *source.Diagnostic {
	s := layOut(&scan.Report{File: file}, "")
	for _, r := range foreignNotations() {
		at := r.sign.FindIndex(s.masked)
		if at == nil || !r.fits(s) {
			at = []int{0}
			if r.extension == "" || extensionOf(file) != r.extension {
				continue
			}
		}
		return &source.Diagnostic{
			File:    file.Name,
			Pos:     source.Pos{Line: file.PosAt(at[0]).Line, Column: 1},
			Message: "this is " + r.name + ", which subc does not read",
		}
	}
	return nil
}
