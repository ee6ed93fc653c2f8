package emit

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/kind"
)

// Members hands out the names of a class's members, or of a library's methods or parameters.
type Members struct {
	// Reserved lists the words that get the usual escape, an underscore after them.
	Reserved []string
	taken    map[string]bool
	byName   map[string]string
}

// Of names a member of a class, alike in every class. It starts with a small letter, and so hides no type,
// and not with "as_", which is left to the members that show a variance.
func (m *Members) Of(member ir.Member) string {
	if m.byName == nil {
		m.byName = map[string]string{}
	}
	if name := member.Name; m.byName[name] == "" {
		if name == "" || name[0] < 'a' || name[0] > 'z' || name == "as" || strings.HasPrefix(name, "as") && !isAlphanumeric(rune(name[2])) {
			name = "m_" + name
		}
		m.byName[member.Name] = m.Name(name)
	}
	return m.byName[member.Name]
}

var punctuation = map[rune]string{
	'(': "lparen", ')': "rparen", '[': "lbracket", ']': "rbracket", '{': "lbrace", '}': "rbrace", '<': "less", '>': "greater",
	'+': "plus", '-': "minus", '*': "star", '/': "slash", '=': "equal", ',': "comma", '.': "dot", ';': "semicolon", ':': "colon",
	'#': "hash", '$': "dollar", '|': "bar", '&': "ampersand", '!': "bang", '?': "question", '%': "percent", '^': "caret", ' ': "space",
}

// Name returns an unused ASCII identifier that reads like a letter of a grammar.
func (m *Members) Name(letter string) string {
	var parts []string
	word := ""
	for _, r := range letter {
		switch {
		case isAlphanumeric(r) || r == '_':
			word += string(r)
		case word != "" && (r == '-' || r == ' '):
			parts = append(parts, word)
			word = ""
		default:
			parts = append(parts, word, cmp.Or(punctuation[r], fmt.Sprintf("u%04x", r)))
			word = ""
		}
	}
	// Leading underscores are left to the library's own names.
	name := strings.Join(slices.DeleteFunc(append(parts, word), func(part string) bool { return part == "" }), "_")
	name = cmp.Or(strings.TrimLeft(name, "_"), "underscore")
	if name[0] <= '9' {
		name = "_" + name
	}
	for m.taken[name] || slices.Contains(m.Reserved, name) {
		name += "_"
	}
	if m.taken == nil {
		m.taken = map[string]bool{}
	}
	m.taken[name] = true
	return name
}

// RuleText spells a grammar for a library's check at run time: "left right..." for
// each rule, with semicolons between them. A letter is negative.
func RuleText(rules []kind.Rule) string {
	texts := make([]string, len(rules))
	for i, rule := range rules {
		texts[i] = strings.Trim(fmt.Sprint(append([]int{rule.Left}, rule.Right...)), "[]")
	}
	return strings.Join(texts, ";")
}

// Chunks cuts ASCII text into pieces of at most the given length, and at least one.
func Chunks(text string, length int) (chunks []string) {
	for ; len(text) > length; text = text[length:] {
		chunks = append(chunks, text[:length])
	}
	return append(chunks, text)
}
