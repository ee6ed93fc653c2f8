package cfg

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Quoted terminals and classes of characters are found before all else, since either can hold what looks like a comment.

var (
	escapedString = regexp.MustCompile(`^"(?:\\.|[^"\\])*"`)
	escapedQuote  = regexp.MustCompile(`^'[^'\\]*\\'[^'\s|,;)]*'`)
	otherString   = regexp.MustCompile("^(?:'[^']*'|\"[^\"]*\"|[“”][^“”]*[“”]|[‘’][^‘’]*[‘’]|`[^`\\s]+`)")
)

// unpaired counts the double quotes that are themselves quoted.
func unpaired(text string) int {
	return strings.Count(text, `'"'`) + strings.Count(text, `"""`) + strings.Count(text, `"\""`)
}

// endsSymbol reports whether a text starts with what can follow a symbol.
func endsSymbol(rest string) bool {
	return rest == "" || strings.ContainsAny(rest[:1], " \t|,;.)]}*+?")
}

// literalAt reads the quoted terminal that a line's rest starts with. Its size is 0 if there is none.
func literalAt(rest string) (value string, size int) {
	const longest, farthest = 4096, 1000
	rest = rest[:min(len(rest), longest)]
	switch {
	case (strings.HasPrefix(rest, `'''`) || strings.HasPrefix(rest, `"""`)) && endsSymbol(rest[3:]):
		return rest[:1], 3
		// BNF has no escapes. The other quotes of the line show whether this is a backslash, or starts a longer string.
	case strings.HasPrefix(rest, `"\"`) && endsSymbol(rest[3:]) && pairsItsQuotes(rest[3:min(len(rest), farthest)]):
		return `\`, 3
	}
	if text := escapedString.FindString(rest); text != "" {
		if value, err := strconv.Unquote(text); err == nil {
			return value, len(text)
		}
		return text[1 : len(text)-1], len(text)
	}
	if text := escapedQuote.FindString(rest); text != "" {
		return strings.ReplaceAll(text[1:len(text)-1], `\'`, "'"), len(text)
	}
	characters := []rune(otherString.FindString(rest))
	if len(characters) == 0 {
		return "", 0
	}
	return string(characters[1 : len(characters)-1]), len(string(characters))
}

func isPrime(c rune) bool { return c == '\'' || c == '′' || c == '’' }

func inName(c rune) bool {
	return c == '_' || unicode.IsLetter(c) || unicode.IsNumber(c) || unicode.IsMark(c)
}

var (
	bracketed = regexp.MustCompile(`^\[(?:\\.|[^\]])+\]`)
	// classMark is what no optional part would hold: a range, a code, an escape, or both quotes.
	classMark = regexp.MustCompile(`^\^.|^(?:"'|'")|\p{Ll}(?:-|\.\.)\p{Ll}|\p{Lu}(?:-|\.\.)\p{Lu}|\d(?:-|\.\.)\d|#x[0-9A-Fa-f]|\\[tnrsdwux]|^[!-/]-[:-~]$`)
	// nameMark is what no class would:
	// a word with a hyphen, a name in angle brackets, spaces at both ends, or a bracket or a string inside.
	nameMark = regexp.MustCompile(`\p{Ll}{3}-|-\p{Ll}{3}|\p{Lu}{3}-|-\p{Lu}{3}|<\pL[^<>]*>|^ .* $|(?:^|[^\\])\[|\pL{3} | ["'].*["']`)
)

// classAt returns the size of what a line's rest starts with, if that is surely a class of characters, or else 0.
func classAt(rest string) int {
	const longest = 1000
	if strings.IndexByte(rest[:min(len(rest), longest)], ']') < 0 {
		return 0
	}
	text := bracketed.FindString(rest[:min(len(rest), longest)])
	if text == "" {
		return 0
	}
	inside := text[1 : len(text)-1]
	_, literalSize := literalAt(strings.TrimSpace(inside))
	if literalSize > 0 || !classMark.MatchString(inside) || inside[0] != '^' && nameMark.MatchString(inside) {
		return 0
	}
	return len(text)
}

var classMember = regexp.MustCompile(`#x[0-9A-Fa-f]{1,6}|\\u[0-9A-Fa-f]{4}|\\x[0-9A-Fa-f]{2}|\\.|\.\.|(?s:.)`)

var shorthands = map[string][][2]rune{
	`\d`: {{'0', '9'}}, `\s`: {{'\t', '\r'}, {' ', ' '}}, `\w`: {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}},
	`\t`: {{'\t', '\t'}}, `\n`: {{'\n', '\n'}}, `\r`: {{'\r', '\r'}}, `\f`: {{'\f', '\f'}}, `\v`: {{'\v', '\v'}},
}

// rangesOf reads what a class's brackets hold. It fails on a range that runs backwards, and on an unknown escape.
func rangesOf(inside string) (ranges [][2]rune, ok bool) {
	if strings.HasPrefix(inside, "^") {
		// Any complement is far past the limit on letters, which is all that is asked of it.
		return [][2]rune{{0, unicode.MaxRune}}, true
	}
	members := classMember.FindAllString(inside, -1)
	for i := 0; i < len(members); i++ {
		switch member := members[i]; {
		case shorthands[member] != nil:
			ranges = append(ranges, shorthands[member]...)
		case len(member) == 2 && member[0] == '\\' && inName(rune(member[1])):
			return nil, false
		case i+2 < len(members) && (members[i+1] == "-" || members[i+1] == ".."):
			ranges = append(ranges, [2]rune{characterOf(member), characterOf(members[i+2])})
			i += 2
			if bounds := ranges[len(ranges)-1]; bounds[0] > bounds[1] {
				return nil, false
			}
		default:
			ranges = append(ranges, [2]rune{characterOf(member), characterOf(member)})
		}
	}
	return ranges, true
}

// characterOf reads a character, an escaped one, or a code such as #x41.
func characterOf(text string) rune {
	if len(text) > 2 && (text[0] == '#' || text[0] == '\\') {
		if code, err := strconv.ParseInt(text[2:], 16, 32); err == nil {
			return rune(code)
		}
	}
	c, _ := utf8.DecodeLastRuneInString(text)
	return c
}

// pairsItsQuotes reports whether the double quotes of a text pair up, apart from those that are themselves quoted.
func pairsItsQuotes(text string) bool { return strings.Count(text, `"`)%2 == unpaired(text)%2 }
