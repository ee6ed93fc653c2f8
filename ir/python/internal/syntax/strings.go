package syntax

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

func isQuote(text string) bool { return text != "" && (text[0] == '"' || text[0] == '\'') }

func isStringPrefix(word string) bool {
	return slices.Contains([]string{"", "r", "u", "b", "br", "rb", "f", "fr", "rf", "t", "tr", "rt"}, strings.ToLower(word))
}

// A quoting is how a string literal starts.
type quoting struct {
	// quote is one mark, or three.
	quote                     string
	isRaw, isBytes, hasFields bool
	// start is the offset of the literal.
	start int
}

func quotingOf(literal string, prefixLength int) quoting {
	letters := strings.ToLower(literal[:prefixLength])
	q := quoting{
		quote:     literal[prefixLength : prefixLength+1],
		isRaw:     strings.Contains(letters, "r"),
		isBytes:   strings.Contains(letters, "b"),
		hasFields: strings.ContainsAny(letters, "ft"),
	}
	if triple := strings.Repeat(q.quote, 3); strings.HasPrefix(literal[prefixLength:], triple) {
		q.quote = triple
	}
	return q
}

// skipString passes over a literal that starts with the given letters.
func (s *scanner) skipString(letters string) error {
	q := quotingOf(s.text[s.at:], len(letters))
	q.start = s.at
	s.at += len(letters) + len(q.quote)
	return s.skipText(q, q.quote)
}

// skipText passes over the text of a string, or of the format of a field, and then over what ends it.
func (s *scanner) skipText(q quoting, end string) error {
	inFormat := end != q.quote
	for {
		rest := s.text[s.at:]
		switch {
		case strings.HasPrefix(rest, end):
			s.at += len(end)
			return nil
		case rest == "", rest[0] == '\n' && len(q.quote) == 1 && !inFormat:
			return errorAt(q.start, "this string is never closed")
		case rest[0] == '\\':
			s.advance(escapeLength(rest, q))
		case q.hasFields && !inFormat && strings.HasPrefix(rest, "{{"):
			s.at += 2
		case q.hasFields && rest[0] == '{':
			if err := s.skipField(q); err != nil {
				return err
			}
		default:
			s.advance(1)
		}
	}
}

// escapeLength is that of a backslash and what it keeps from ending the string or opening a field.
func escapeLength(rest string, q quoting) int {
	switch {
	case q.hasFields && !q.isRaw && strings.HasPrefix(rest, `\N{`):
		return len(`\N{`)
	case q.hasFields && (strings.HasPrefix(rest, `\{`) || strings.HasPrefix(rest, `\}`)):
		return 1
	default:
		return min(2, len(rest))
	}
}

// skipField passes over "{expression!r:format}". The expression may hold any quotes.
func (s *scanner) skipField(q quoting) error {
	if err := s.openBracket(); err != nil {
		return err
	}
	s.at++
	level := len(s.open)
	for len(s.open) >= level {
		s.skipSpace()
		switch {
		case s.at == len(s.text):
			return errorAt(s.open[level-1], "this { is never closed")
		case s.text[s.at] == '\n':
			s.advance(1)
		case s.text[s.at] == ':' && len(s.open) == level:
			err := s.skipText(q, "}")
			s.open = s.open[:level-1]
			return err
		default:
			token, err := s.token()
			if err != nil {
				return err
			}
			s.current.embedded = append(s.current.embedded, token)
		}
	}
	return nil
}

// A Text is the value of a string or bytes literal.
type Text struct {
	Value   string
	IsBytes bool
}

// Text returns the value of a term that is only literal strings. It fails on an f-string, and on a character given by its name.
func (t *Term) Text() (joined Text, known bool) {
	if t == nil || len(t.Strings) == 0 || len(t.Prefixes)+len(t.Trailers) > 0 {
		return Text{}, false
	}
	var value strings.Builder
	for _, literal := range t.Strings {
		letters := strings.IndexAny(literal, `"'`)
		q := quotingOf(literal, letters)
		if q.hasFields || !decode(&value, literal[letters+len(q.quote):len(literal)-len(q.quote)], q) {
			return Text{}, false
		}
		joined.IsBytes = q.isBytes
	}
	joined.Value = value.String()
	return joined, true
}

func decode(value *strings.Builder, body string, q quoting) bool {
	for {
		plain, escaped, found := strings.Cut(body, `\`)
		if q.isRaw || !found {
			value.WriteString(body)
			return true
		}
		value.WriteString(plain)
		code, length := escapedCode(escaped, q)
		switch {
		case length < 0 || !utf8.ValidRune(code):
			return false
		case strings.HasPrefix(escaped, "\n"):
		case q.isBytes:
			value.WriteByte(byte(code))
		default:
			value.WriteRune(code)
		}
		body = escaped[length:]
	}
}

// escapedCode reads what follows a backslash. Its length is 0 if the backslash stands for itself, and -1 if it cannot be read.
func escapedCode(escaped string, q quoting) (code rune, length int) {
	const letters, codes = "\n\\'\"abfnrtv", "\n\\'\"\a\b\f\n\r\t\v"
	if escaped == "" {
		return 0, -1
	}
	if at := strings.IndexByte(letters, escaped[0]); at >= 0 {
		return rune(codes[at]), 1
	}
	first, base := 1, 16
	switch letter := escaped[0]; {
	case '0' <= letter && letter <= '7':
		first, base = 0, 8
		length = min(len(escaped)-len(strings.TrimLeft(escaped, "01234567")), 3)
	case letter == 'x':
		length = 3
	case q.isBytes || !strings.ContainsRune("uUN", rune(letter)):
		return '\\', 0
	case letter == 'u':
		length = 5
	case letter == 'U':
		length = 9
	default:
		return 0, -1
	}
	parsed, err := strconv.ParseUint(escaped[first:min(length, len(escaped))], base, 31)
	if err != nil || length > len(escaped) {
		return 0, -1
	}
	return rune(parsed), length
}
