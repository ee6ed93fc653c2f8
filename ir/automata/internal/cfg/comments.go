package cfg

import (
	"bytes"
	"regexp"
	"slices"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A page is a file's text with its comments and atoms found. All three texts have the file's length.
type page struct {
	// text has spaces for the comments, and masked also has quotes for all of each atom.
	text, masked []byte
	// atoms holds the end of each quoted terminal and class, by its start.
	atoms    map[int]int
	literals int
	remarks  []remark
	// documented lists the lines that have comments above or after them.
	documented []documentedLine
}

// A remark is a comment that does not start its line.
type remark struct {
	at         int
	mark, text string
}

type documentedLine struct {
	from, to int
	comments []string
}

var (
	wholeLineComment = regexp.MustCompile(`^(?:[ \t]*(?:#|//|--\s|%+\s)|;+[ \t]*\S)`)
	noComment        = regexp.MustCompile(`^(?:[ \t]+#x[0-9A-Fa-f]+\b|[ \t]*%\s*start\s+\S+\s*$|;\s*\S+\s*=)`)
	// W3C's constraints are about what a grammar cannot say.
	constraint  = regexp.MustCompile(`^\[\s*(?i:wfc|vc):[^\]]*\]`)
	endsInArrow = regexp.MustCompile(`(?:` + anyArrow + `|\|)$`)
)

// scanPage reads twice, since in a grammar with quotes a bare # or // can only start a comment.
func scanPage(text string) page {
	p := (&scanner{source: text}).scan()
	if p.literals > 0 {
		p = (&scanner{source: text, quoted: true}).scan()
	}
	return p
}

type scanner struct {
	page
	source string
	quoted bool
	// unclosed holds the ends of block comments that the rest of the file lacks.
	unclosed []string
	// nestedEnds holds the end of each comment in (* *), by its start. It is nil until one is met.
	nestedEnds map[int]int
	// pending holds the comments for the next line that is none.
	pending []string
}

func (s *scanner) scan() page {
	s.page = page{text: []byte(s.source), masked: []byte(s.source), atoms: map[int]int{}}
	start, at := 0, 0
	for line := range strings.Lines(s.source) {
		end := start + len(strings.TrimSuffix(line, "\n"))
		switch {
		case at > start:
			at = s.scanLine(start, at, end)
		case strings.TrimSpace(line) == "":
			s.pending = nil
		case wholeLineComment.MatchString(line) && !noComment.MatchString(line):
			text := strings.TrimSpace(line)
			s.pending = append(s.pending, strings.TrimSpace(text[1+len(text)-len(strings.TrimPrefix(strings.TrimPrefix(text, "/"), "-")):]))
			s.blank(start, end)
		default:
			at = s.scanLine(start, start, end)
		}
		start += len(line)
	}
	return s.page
}

// scanLine returns where it stopped, which a block comment can put past the line's end.
func (s *scanner) scanLine(start, at, end int) int {
	const mostComments = 100
	inWord := false
	for at < end {
		rest := s.source[at:end]
		c, size := utf8.DecodeRuneInString(rest)
		if length := s.commentAt(start, at, end); length > 0 {
			s.blank(at, at+length)
			size = length
		} else if length := s.atomAt(rest, c, inWord); length > 0 {
			s.atoms[at], size = at+length, length
			copy(s.masked[at:], bytes.Repeat([]byte{'"'}, length))
		} else if c == '∣' || c == '│' || c == '¦' {
			// Typeset text has bars of its own.
			s.blank(at, at+size)
			s.text[at], s.masked[at] = '|', '|'
		}
		inWord = inName(c) || inWord && isPrime(c)
		at += size
	}
	if s.pending != nil {
		s.documented = append(s.documented, documentedLine{start, end, s.pending[max(len(s.pending)-mostComments, 0):]})
		s.pending = nil
	}
	return at
}

func (s *scanner) atomAt(rest string, c rune, inWord bool) int {
	if c == '[' {
		return classAt(rest)
	}
	if !strings.ContainsRune("\"'`“”‘’", c) || inWord && isPrime(c) {
		return 0
	}
	value, size := literalAt(rest)
	if value != "" {
		s.literals++
	}
	return size
}

// commentAt returns the length of the comment that starts at an offset, or 0.
func (s *scanner) commentAt(start, at, end int) int {
	rest := s.source[at:end]
	if !strings.ContainsAny(rest[:1], "#/([") {
		return 0
	}
	before := bytes.TrimRight(s.text[start:at], " \t")
	apart := start+len(before) < at || len(before) == 0
	mark := rest[:min(len(rest), 2)]
	text := rest[min(len(rest), 2):]
	switch {
	case mark == "/*" || mark == "(*":
		// Without quotes these can be terminals, as in "(*E)" and "(* | /)".
		if len(before) > 0 && !s.quoted && (!apart || text != "" && text[0] != ' ') || strings.HasPrefix(strings.TrimSpace(text), "|") {
			return 0
		}
		return s.blockAt(at, map[string]string{"/*": "*/", "(*": "*)"}[mark])
	case mark[0] == '[':
		return len(constraint.FindString(rest[:min(len(rest), 200)]))
	case mark[0] == '#':
		mark, text = "#", rest[1:]
	case mark != "//":
		return 0
	}
	comment := strings.TrimSpace(text)
	spaced := strings.HasPrefix(text, " ") || strings.HasPrefix(text, "\t")
	switch {
	case comment == "" || comment[0] == '|' || code.MatchString(rest):
		return 0
	case s.quoted && (apart || mark == "//"):
	// A # that starts a choice is a terminal.
	case !apart || !spaced || endsInArrow.Match(before[max(len(before)-4, 0):]):
		return 0
	}
	s.remarks = append(s.remarks, remark{at, mark, comment})
	s.pending = append(s.pending, comment)
	return len(rest)
}

func (s *scanner) blockAt(at int, closer string) int {
	if slices.Contains(s.unclosed, closer) {
		return 0
	}
	text, _, closed := strings.Cut(s.source[at+2:], closer)
	if !closed {
		s.unclosed = append(s.unclosed, closer)
		return 0
	}
	if closer == "*)" {
		if s.nestedEnds == nil {
			s.nestedEnds = nestedComments(s.source)
		}
		// Where the marks do not pair up, the author's comments do not nest.
		if end, paired := s.nestedEnds[at]; paired {
			text = s.source[at+2 : end-2]
		}
	}
	s.remarks = append(s.remarks, remark{at, s.source[at : at+2], text})
	return len(text) + 4
}

var commentMark = regexp.MustCompile(`"(?:\(\*|\*\))"|'(?:\(\*|\*\))'|\(\*|\*\)`)

// nestedComments pairs the marks (* and *), since ISO's comments nest. A mark in quotes does not count.
func nestedComments(text string) (ends map[int]int) {
	ends = map[int]int{}
	var open []int
	for _, at := range commentMark.FindAllStringIndex(text, -1) {
		switch mark := text[at[0]:at[1]]; {
		case mark == "(*":
			open = append(open, at[0])
		case mark == "*)" && len(open) > 0:
			ends[open[len(open)-1]] = at[1]
			open = open[:len(open)-1]
		}
	}
	return ends
}

func (p *page) blank(from, to int) {
	for i := from; i < to; i++ {
		if p.text[i] != '\n' {
			p.text[i], p.masked[i] = ' ', ' '
		}
	}
}

func (p *page) commentsAt(at int) []string {
	i := sort.Search(len(p.documented), func(i int) bool { return p.documented[i].to >= at })
	if i < len(p.documented) && p.documented[i].from <= at {
		return p.documented[i].comments
	}
	return nil
}

var saysEmpty = regexp.MustCompile(`(?i)empty|nothing|eps|lambda|null|none|ε|λ`)

// checkComments looks for those that may be symbols, or stand for some.
func (s *grammarFile) checkComments() {
	for _, comment := range s.remarks {
		i := sort.Search(len(s.rules), func(i int) bool { return s.rules[i].to > comment.at })
		if i == len(s.rules) || s.rules[i].from > comment.at {
			continue
		}
		r := s.rules[i]
		choice, _, _ := strings.Cut(comment.text, "|")
		isSymbol := func(word string) bool {
			isOneLetter := utf8.RuneCountInString(word) == 1 && word[0] < utf8.RuneSelf
			return isOneLetter || s.variables.has(word) && (comment.mark == "//" || choice != comment.text)
		}
		switch {
		case len(r.tokens) == 0 && !saysEmpty.MatchString(comment.text) && !bytes.Contains(s.text[r.from:comment.at], []byte("\n")):
			r.tokens = []token{refusal(comment.at, "%s may be the empty word, or what this comment describes; write ε, or a rule", r.left)}
		case s.forced == "" && !strings.HasSuffix(comment.mark, "*") &&
			(s.literals == 0 || !s.variables.has(strings.TrimFunc(choice, unicode.IsSpace))) &&
			!slices.ContainsFunc(strings.Fields(choice), func(word string) bool { return !isSymbol(word) }):
			s.ErrorAt(comment.at, "%s may start a comment or be a terminal; quote it, or give the comment a line of its own", comment.mark)
		}
	}
}
