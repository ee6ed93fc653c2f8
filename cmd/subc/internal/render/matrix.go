// Package render presents results: as terminal tables, Markdown, HTML pages,
// JUnit XML, CSV and charts. Whatever a user or a tool wrote stays text in all of them.
package render

import (
	"regexp"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir/source"
)

// A Matrix is a table of results, for any of the three media.
type Matrix struct {
	Title   string
	Columns []string
	Rows    [][]Cell
	// More holds tables that follow this one, and Notes follow them all.
	More  []*Matrix
	Notes []string
}

// A Tone colours a cell. The text says the same, for those who see no colour.
type Tone string

// The tones.
const (
	Good     Tone = "good"
	Bad      Tone = "bad"
	Doubtful Tone = "doubtful"
)

// A Cell is an entry of a Matrix.
type Cell struct {
	Text string
	Tone Tone
	// Exhibits are what the cell opens on a page.
	Exhibits []Exhibit
}

// An Exhibit is a text with a heading, such as a program or a tool's output.
type Exhibit struct{ Heading, Text string }

// Texts makes plain cells.
func Texts(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// Add appends a row.
func (m *Matrix) Add(cells ...Cell) { m.Rows = append(m.Rows, cells) }

func (m *Matrix) tables() []*Matrix { return append([]*Matrix{m}, m.More...) }

// texts returns the header and the rows, escaped.
func (m *Matrix) texts(escape func(string) string) [][]string {
	var rows [][]string
	for _, cells := range append([][]Cell{Texts(m.Columns...)}, m.Rows...) {
		row := make([]string, len(cells))
		for i, cell := range cells {
			row[i] = escape(cell.Text)
		}
		rows = append(rows, row)
	}
	return rows
}

var markdownSyntax = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~$#!@]")

// Markdown returns the matrix as a GitHub table.
func (m *Matrix) Markdown() (string, error) {
	escape := func(text string) string { return markdownSyntax.ReplaceAllString(source.Printable(text), `\$0`) }
	var text strings.Builder
	for _, table := range m.tables() {
		if table != m {
			text.WriteString("\n")
		}
		for i, row := range table.texts(escape) {
			text.WriteString("| " + strings.Join(row, " | ") + " |\n")
			if i == 0 {
				text.WriteString(strings.Repeat("|---", len(row)) + "|\n")
			}
		}
	}
	for _, note := range m.Notes {
		text.WriteString("\n" + escape(note) + "\n")
	}
	return text.String(), nil
}

// spelt is a checker's name, with the spelling unless that is the declared one.
func spelt(checker string, spelling backends.Spelling) string {
	if spelling == backends.Declared {
		return checker
	}
	return checker + " " + string(spelling)
}
