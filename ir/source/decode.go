// Package source turns the bytes of a user's file into plain text, and
// describes places in it. Every reader starts here, so all formats share one
// treatment of encodings, line ends and odd spaces.
package source

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxBytes is the size of the largest file that Read takes.
const MaxBytes = 32 << 20

// MaxNesting bounds the depth of whatever nests in a file: YAML, XML, blocks and brackets.
const MaxNesting = 200

// Read decodes a file. It understands UTF-8, UTF-16, UTF-32 and the code page of an XML
// declaration or of a Python coding line, and takes other bytes as Windows-1252. Line ends
// become "\n", non-breaking spaces become spaces, and a Markdown fence around
// the whole file becomes two empty lines.
func Read(name string, r io.Reader) (*File, error) { return ReadCharset(name, r, "") }

// ReadCharset is Read for a file that is in the named code page, unless it is valid UTF-8 or announces another.
func ReadCharset(name string, r io.Reader, charset string) (*File, error) {
	given := codePage(charset)
	if charset != "" && given == nil {
		return nil, fmt.Errorf("%q is no code page that subc knows; names are such as windows-1252 and iso-8859-7", charset)
	}
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(data) > MaxBytes {
		return nil, &Diagnostic{File: name, Pos: Start(), Message: fmt.Sprintf("the file is larger than the limit of %d MiB", MaxBytes>>20)}
	}
	raw := string(data)
	decoded := raw
	marked := markedEncoding(data)
	if marked == nil && charset != "" && !utf8.Valid(data) {
		marked = given
	}
	if marked != nil {
		if decoded, err = marked(raw); err != nil {
			return nil, &Diagnostic{File: name, Pos: Start(), Message: "cannot decode the file: " + err.Error()}
		}
	}
	file := newFile(name, normalize(decoded))
	file.raw = raw
	if at := strings.IndexByte(file.Text, 0); at >= 0 {
		return nil, &Diagnostic{File: name, Pos: file.PosAt(at), Message: "this is not a text file: it holds a NUL byte"}
	}
	return file, nil
}

// A decoder turns the bytes of some encoding into UTF-8.
type decoder func(raw string) (string, error)

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding=["']([\w-]+)["']`)

var codingLine = regexp.MustCompile(`^(?:[ \t\f]*(?:#[^\n]*)?\r?\n)?[ \t\f]*#[^\n]*?coding[:=][ \t]*([\w.-]+)`)

// HasCodingLine reports whether a text starts as a Python file does that names its code page.
func HasCodingLine(raw string) bool { return codingLine.MatchString(raw[:min(len(raw), 512)]) }

// namedEncoding also takes Python's spellings, such as euc_kr and iso8859_7. It returns nil for UTF-8 and for an unknown name.
func namedEncoding(name string) decoder {
	for _, spelt := range []string{name, strings.ReplaceAll(name, "_", "-"), strings.NewReplacer("_", "", "-", "").Replace(name)} {
		if found := codePage(spelt); found != nil && !strings.HasPrefix(strings.ToLower(name), "utf") {
			return found
		}
	}
	return nil
}

// markedEncoding returns the encoding that the data announces, or nil for UTF-8.
func markedEncoding(data []byte) decoder {
	head := data[:min(len(data), 512)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().String
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1] > len(head)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().String
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0] > len(head)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder().String
	}
	// Editors re-save a file without updating its declaration, so valid UTF-8 wins over it.
	for _, declaration := range []*regexp.Regexp{xmlEncoding, codingLine} {
		if match := declaration.FindSubmatch(head); match != nil && !utf8.Valid(data) {
			return namedEncoding(string(match[1]))
		}
	}
	return nil
}

// normalized is text with the offsets of the characters whose code page was guessed.
type normalized struct {
	text, verbatim string
	guessed        []int
}

func normalize(raw string) normalized {
	var out, verbatim strings.Builder
	var guessed []int
	out.Grow(len(raw))
	// A final Ctrl-Z is how DOS editors end a file.
	raw = unfence(strings.TrimSuffix(raw, "\x1a"))
	hasOddSpaces := PlainSpaces(raw) != raw
	for i := 0; i < len(raw); {
		r, size := utf8.DecodeRuneInString(raw[i:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[i])
			guessed = append(guessed, out.Len())
		}
		i += size
		switch r {
		case '\r':
			// Converting line ends twice leaves "\r\r\n".
			if rest := raw[i:]; !strings.HasPrefix(rest, "\n") && !strings.HasPrefix(rest, "\r\n") {
				out.WriteByte('\n')
				r = '\n'
			}
		case '\u00a0', '\u2007', '\u202f':
			out.WriteByte(' ')
		case '\ufeff':
		default:
			out.WriteRune(r)
		}
		if hasOddSpaces && r != '\r' && r != '\ufeff' {
			verbatim.WriteRune(r)
		}
	}
	return normalized{out.String(), verbatim.String(), guessed}
}

var oddSpaces = strings.NewReplacer("\u00a0", " ", "\u2007", " ", "\u202f", " ")

// PlainSpaces turns non-breaking spaces into spaces.
func PlainSpaces(text string) string { return oddSpaces.Replace(text) }

var (
	openingFence = regexp.MustCompile("^[\\s\ufeff\u00a0]*(```+|~~~+)[ \\t]*[\\w+#.-]*[ \\t\u00a0]*[\r\n]")
	innerFence   = regexp.MustCompile("[\r\n][ \\t]*(```|~~~)")
)

// unfence drops a fence that holds the whole text, and keeps the line ends.
func unfence(text string) string {
	opening := openingFence.FindStringSubmatchIndex(text[:min(len(text), 1000)])
	if opening == nil {
		return text
	}
	body, closed := strings.CutSuffix(strings.TrimRight(text[opening[1]-1:], " \t\r\n\u00a0"), text[opening[2]:opening[3]])
	if !closed || innerFence.MatchString(body) {
		return text
	}
	return text[:opening[2]] + body
}
