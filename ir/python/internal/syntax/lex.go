package syntax

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
	"golang.org/x/text/unicode/norm"

	"github.com/subtyping-machines/subc/ir/source"
)

// The types of tokens.
const (
	name lexer.TokenType = iota + 1
	constant
	text
	operator
	prefix
	augmented
	// An opener starts a clause that has expressions.
	opener
	// A mark is any other keyword or punctuation.
	mark
	endOfLine
)

var tokenTypes = map[string]lexer.TokenType{
	"Name": name, "Constant": constant, "String": text, "Operator": operator, "Prefix": prefix,
	"Augmented": augmented, "Opener": opener, "Mark": mark, "End": endOfLine, "EOF": lexer.EOF,
}

// fixed holds the type of each keyword and each piece of punctuation.
var fixed = func() map[string]lexer.TokenType {
	all := map[string]lexer.TokenType{}
	for of, list := range map[lexer.TokenType]string{
		constant:  "None True False ...",
		operator:  "+ - * / // % @ ** | & ^ << >> < > <= >= == != := and or in is if else for as",
		prefix:    "~ not await",
		augmented: "+= -= *= /= //= %= @= **= |= &= ^= <<= >>=",
		mark: "( ) [ ] { } , : ; . = -> ! assert async break class continue def del elif except finally from global " +
			"import lambda nonlocal pass raise return try while with yield",
	} {
		for value := range strings.FieldsSeq(list) {
			all[value] = of
		}
	}
	return all
}()

// An Error is a fault of syntax at a byte offset.
type Error struct {
	Offset  int
	Message string
}

func (e *Error) Error() string { return e.Message }

func errorAt(offset int, format string, args ...any) error {
	return &Error{offset, fmt.Sprintf(format, args...)}
}

// A Comment starts with its "#".
type Comment struct {
	Line int
	Text string
	// IsAlone says that no code stands before it on its line.
	IsAlone bool
}

// A logicalLine is the tokens of one or more physical lines.
type logicalLine struct {
	tokens []lexer.Token
	// embedded holds the tokens inside its f-strings.
	embedded []lexer.Token
	indent   int
	lastLine int
}

type scanner struct {
	text string
	// at is the offset of what comes next, which is on the given line.
	at, line int
	current  logicalLine
	// open holds the offsets of the brackets that are not yet closed.
	open []int
	// count is that of all tokens so far.
	count    int
	comments []Comment
	// hasOddSpaces says that a non-breaking space has stood between two tokens.
	hasOddSpaces bool
}

// nextLine returns a logical line without tokens only at the end of the text. The next call overwrites its tokens.
func (s *scanner) nextLine() (logicalLine, error) {
	s.current = logicalLine{tokens: s.current.tokens[:0], indent: s.indent()}
	for {
		s.skipSpace()
		switch {
		case s.at == len(s.text) && len(s.open) > 0:
			opening := s.open[len(s.open)-1]
			return logicalLine{}, errorAt(opening, "this %c is never closed", s.text[opening])
		case s.at == len(s.text):
			return s.current, nil
		case s.text[s.at] == '\n':
			s.advance(1)
			if len(s.current.tokens) == 0 {
				s.current.indent = s.indent()
			} else if len(s.open) == 0 {
				return s.current, nil
			}
		default:
			token, err := s.token()
			if err != nil {
				return logicalLine{}, err
			}
			s.current.tokens = append(s.current.tokens, token)
			s.current.lastLine = s.line
		}
	}
}

// indent measures the spaces at the start of a line.
func (s *scanner) indent() (columns int) {
	const tabStop = 8
	for _, r := range s.text[s.at:] {
		switch {
		case r == '\t':
			columns += tabStop - columns%tabStop
		case r == '\f':
			columns = 0
		case isSpace(r):
			columns++
		default:
			return columns
		}
	}
	return columns
}

// isSpace also takes the non-breaking spaces that come with code from a web page.
func isSpace(r rune) bool {
	return r == ' ' || r == '\t' || r == '\f' || r == '\u00a0' || r == '\u2007' || r == '\u202f'
}

// skipSpace passes over spaces, a comment, and line ends that a backslash joins.
func (s *scanner) skipSpace() {
	for {
		rest := s.text[s.at:]
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case isSpace(r):
			s.at += size
			s.hasOddSpaces = s.hasOddSpaces || size > 1
		case strings.HasPrefix(rest, "\\\n"):
			s.advance(2)
		case r == '#':
			comment, _, _ := strings.Cut(rest, "\n")
			s.comments = append(s.comments, Comment{s.line, comment, s.current.lastLine != s.line})
			s.at += len(comment)
		default:
			return
		}
	}
}

func (s *scanner) advance(length int) {
	s.line += strings.Count(s.text[s.at:s.at+length], "\n")
	s.at += length
}

var number = regexp.MustCompile(`^(?i:0x[\da-f_]+|0o[0-7_]+|0b[01_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d[\d_]*)?j?)`)

func (s *scanner) token() (lexer.Token, error) {
	s.count++
	if s.count > MaxTokens {
		return lexer.Token{}, errorAt(s.at, "the file passes the limit of %d names and marks", MaxTokens)
	}
	token := lexer.Token{Pos: lexer.Position{Offset: s.at, Line: s.line}}
	rest := s.text[s.at:]
	word := rest[:wordLength(rest)]
	var err error
	switch {
	case isQuote(rest[len(word):]) && isStringPrefix(word):
		token.Type = text
		err = s.skipString(word)
		token.Value = s.text[token.Pos.Offset:s.at]
	case word != "":
		token.Type, token.Value = classify(word)
		s.at += len(word)
	case isDigit(rest) || rest[0] == '.' && isDigit(rest[1:]):
		token.Type = constant
		token.Value = number.FindString(rest)
		s.at += len(token.Value)
	default:
		token.Value, err = s.punctuation()
		token.Type = fixed[token.Value]
	}
	return token, err
}

func isDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

func wordLength(text string) int {
	for at, r := range text {
		starts := r == '_' || unicode.IsLetter(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Nl, unicode.Other_ID_Start)
		if !starts && (at == 0 || !continuesWord(r)) {
			return at
		}
	}
	return len(text)
}

func continuesWord(r rune) bool {
	return unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Mn, unicode.Mc, unicode.Pc, unicode.Other_ID_Continue)
}

// classify tells a keyword from a name. Python takes two names for one if their compatibility forms are the same.
func classify(word string) (lexer.TokenType, string) {
	if of, isKeyword := fixed[word]; isKeyword {
		return of, word
	}
	return name, norm.NFKC.String(word)
}

// punctuation reads the longest piece, and matches the brackets.
func (s *scanner) punctuation() (string, error) {
	const longest = 3
	value := s.text[s.at:min(s.at+longest, len(s.text))]
	for value != "" && fixed[value] == 0 {
		value = value[:len(value)-1]
	}
	switch value {
	case "":
		r, _ := utf8.DecodeRuneInString(s.text[s.at:])
		return "", errorAt(s.at, "the character %q cannot stand here", r)
	case "(", "[", "{":
		if err := s.openBracket(); err != nil {
			return "", err
		}
	case ")", "]", "}":
		if len(s.open) == 0 {
			return "", errorAt(s.at, "this %s closes nothing", value)
		}
		opening := s.text[s.open[len(s.open)-1]]
		if strings.IndexByte("([{", opening) != strings.Index(")]}", value) {
			return "", errorAt(s.at, "this %s does not match the %c before it", value, opening)
		}
		s.open = s.open[:len(s.open)-1]
	}
	s.at += len(value)
	return value, nil
}

func (s *scanner) openBracket() error {
	if len(s.open) == source.MaxNesting {
		return errorAt(s.at, "these brackets pass the limit of %d levels", source.MaxNesting)
	}
	s.open = append(s.open, s.at)
	return nil
}
