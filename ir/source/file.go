package source

import (
	"cmp"
	"iter"
	"sort"
	"strings"
	"unicode/utf8"
)

// A File is decoded text. Make one with Read.
type File struct {
	Name string
	Text string

	raw        string
	verbatim   string
	lineStarts []int
	guessed    []int
}

// Pos is a place in a File. Both fields count from 1; Column counts characters.
type Pos struct{ Line, Column int }

// Start is the place given to faults of a file as a whole.
func Start() Pos { return Pos{Line: 1, Column: 1} }

func newFile(name string, content normalized) *File {
	starts := make([]int, 1, 1+strings.Count(content.text, "\n"))
	for i := range len(content.text) {
		if content.text[i] == '\n' {
			starts = append(starts, i+1)
		}
	}
	return &File{Name: name, Text: content.text, verbatim: content.verbatim, lineStarts: starts, guessed: content.guessed}
}

// Verbatim is Text with its non-breaking spaces as they were.
func (f *File) Verbatim() string { return cmp.Or(f.verbatim, f.Text) }

// Raw returns the bytes from which the file was decoded.
func (f *File) Raw() string { return cmp.Or(f.raw, f.Text) }

// Line returns a line without its end, or "" if there is no such line.
func (f *File) Line(number int) string {
	if number < 1 || number > len(f.lineStarts) {
		return ""
	}
	if number == len(f.lineStarts) {
		return f.Text[f.lineStarts[number-1]:]
	}
	return f.Text[f.lineStarts[number-1] : f.lineStarts[number]-1]
}

// Lines yields every line with its number.
func (f *File) Lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for number := 1; number <= len(f.lineStarts); number++ {
			if !yield(number, f.Line(number)) {
				return
			}
		}
	}
}

// PosAt returns the place of a byte offset in Text.
func (f *File) PosAt(offset int) Pos {
	offset = min(max(offset, 0), len(f.Text))
	line := sort.SearchInts(f.lineStarts, offset+1)
	return Pos{line, utf8.RuneCountInString(f.Text[f.lineStarts[line-1]:offset]) + 1}
}

// Guessed finds a character of the given names that was not valid UTF-8 and
// was taken as Windows-1252. Such a guess matters in a name, not in a comment.
func (f *File) Guessed(names []string) (Pos, bool) {
	if len(f.guessed) == 0 {
		return Pos{}, false
	}
	used := map[rune]bool{}
	for _, r := range strings.Join(names, "") {
		used[r] = true
	}
	for _, offset := range f.guessed {
		if r, _ := utf8.DecodeRuneInString(f.Text[offset:]); r >= utf8.RuneSelf && used[r] {
			return f.PosAt(offset), true
		}
	}
	return Pos{}, false
}
