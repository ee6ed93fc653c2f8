package cfg

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A lexicon is a set of names that can be found at the start of a text.
type lexicon struct {
	names map[string]bool
	// lengths lists those of the names, the greatest first.
	lengths []int
}

func (l *lexicon) add(names ...string) {
	if l.names == nil {
		l.names = map[string]bool{}
	}
	for _, name := range names {
		l.names[name] = true
		if at, known := slices.BinarySearchFunc(l.lengths, len(name), func(a, b int) int { return b - a }); !known {
			l.lengths = slices.Insert(l.lengths, at, len(name))
		}
	}
}

func (l *lexicon) has(name string) bool { return l.names[name] }

// prefix returns the longest name that a text starts with, or "".
func (l *lexicon) prefix(text string) string {
	for _, length := range l.lengths {
		if length <= len(text) && l.names[text[:length]] {
			return text[:length]
		}
	}
	return ""
}

// plainName evens out the spaces of a name in angle brackets.
func plainName(name string) string {
	if inside, angled := strings.CutPrefix(name, "<"); angled && strings.HasSuffix(name, ">") {
		return "<" + strings.Join(strings.Fields(inside[:len(inside)-1]), " ") + ">"
	}
	return name
}

func isCharacter(text string) bool { return utf8.RuneCountInString(text) == 1 }

func isCapital(text string) bool {
	c, size := utf8.DecodeRuneInString(text)
	return size == len(text) && unicode.IsUpper(c)
}

// isLetterVariable reports whether a name is a capital, perhaps with digits or primes.
var isLetterVariable = regexp.MustCompile(`^\p{Lu}(?:_?\pN+|_\pL)?['′’]*$`).MatchString
