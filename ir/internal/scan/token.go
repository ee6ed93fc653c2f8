package scan

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/source"
)

// A Token is a word of a line.
type Token struct {
	Text   string
	Pos    source.Pos
	Quoted bool
}

// Is reports whether the token is the keyword. Quoting makes a keyword a name.
func (t Token) Is(keyword string) bool { return !t.Quoted && t.Text == keyword }

// IsAnyCase is Is, for a keyword that may be typed in either case.
func (t Token) IsAnyCase(keyword string) bool { return !t.Quoted && strings.EqualFold(t.Text, keyword) }

// StartsComment reports whether the rest of the line is a comment, if the token stands where no name can.
func (t Token) StartsComment() bool {
	return !t.Quoted && (strings.HasPrefix(t.Text, "#") || strings.HasPrefix(t.Text, ";") || strings.HasPrefix(t.Text, "//"))
}

// Fields splits a line at white space.
func Fields(number int, line string) []Token { return split(number, line, false) }

// Words splits a line of a native format, where a word may be a quoted Go
// string and a line that starts with # is a comment.
func Words(number int, line string) []Token {
	if strings.HasPrefix(strings.TrimSpace(line), "#") {
		return nil
	}
	return split(number, line, true)
}

func split(number int, line string, quotes bool) []Token {
	var tokens []Token
	// A list that grows by itself takes several times its final size.
	const long = 1 << 12
	if len(line) > long {
		tokens = make([]Token, 0, countFields(line))
	}
	column := 1
	for line != "" {
		if r, size := utf8.DecodeRuneInString(line); unicode.IsSpace(r) {
			line, column = line[size:], column+1
			continue
		}
		length := strings.IndexFunc(line, unicode.IsSpace)
		if length < 0 {
			length = len(line)
		}
		token := Token{Text: line[:length], Pos: source.Pos{Line: number, Column: column}}
		if quotes && line[0] == '"' {
			if text, size := quotedPrefix(line); size > 0 {
				token.Text = text
				token.Quoted = true
				length = size
			}
		}
		tokens = append(tokens, token)
		column += utf8.RuneCountInString(line[:length])
		line = line[length:]
	}
	return tokens
}

func countFields(line string) (count int) {
	for range strings.FieldsSeq(line) {
		count++
	}
	return count
}

// quotedPrefix reads a quoted word. One that would swallow a rule's arrow is
// not one, so that a lone " still works as a tape symbol.
func quotedPrefix(line string) (text string, size int) {
	quoted, err := strconv.QuotedPrefix(line)
	if err != nil || slices.Contains(strings.Fields(quoted), "->") {
		return "", 0
	}
	if next, _ := utf8.DecodeRuneInString(line[len(quoted):]); len(quoted) < len(line) && !unicode.IsSpace(next) {
		return "", 0
	}
	if text, err = strconv.Unquote(quoted); err != nil {
		return "", 0
	}
	return text, len(quoted)
}

// Quote spells a name so that Words reads it back as one word that is none of the keywords.
func Quote(name string, keywords ...string) string {
	awkward := func(r rune) bool { return r == ' ' || r == '"' || r == utf8.RuneError || !unicode.IsPrint(r) }
	if name != "" && !strings.ContainsFunc(name, awkward) && !slices.Contains(keywords, name) && !strings.HasPrefix(name, "#") {
		return name
	}
	return strings.ReplaceAll(strconv.Quote(name), "->", `-\x3e`)
}

// CountAny counts the characters of a text that are among some marks.
func CountAny(text, marks string) (count int) {
	for _, mark := range marks {
		count += strings.Count(text, string(mark))
	}
	return count
}
