package render

import (
	"io"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"golang.org/x/term"

	"github.com/subtyping-machines/subc/ir/source"
)

// usualWidth is the width of the text that goes to a file or a pipe, where it has a choice.
const usualWidth = 100

// Width is that of out if it is a terminal, and else the usual one.
func Width(out io.Writer) (width int, terminal bool) {
	if file, ok := out.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			return width, true
		}
	}
	return usualWidth, false
}

// Text lays the matrix out for out, in colour if that is a terminal and NO_COLOR is not set.
func (m *Matrix) Text(out io.Writer) string {
	var blocks []string
	for _, table := range m.tables() {
		blocks = append(blocks, table.grid(lipgloss.NewRenderer(out).NewStyle()))
	}
	var notes strings.Builder
	width, terminal := Width(out)
	for _, note := range m.Notes {
		note = source.Printable(note)
		if terminal || len(m.More) > 0 {
			note = strings.ReplaceAll(wrap(note, width-4), "\n", "\n    ")
		}
		notes.WriteString(note + "\n")
	}
	if len(m.Notes) > 0 {
		blocks = append(blocks, notes.String())
	}
	return strings.Join(blocks, "\n")
}

// wrap breaks a text at spaces.
func wrap(text string, width int) string {
	var wrapped strings.Builder
	column := 0
	for word := range strings.SplitSeq(text, " ") {
		if column > 0 && column+1+lipgloss.Width(word) > width {
			wrapped.WriteByte('\n')
			column = 0
		} else if column > 0 {
			wrapped.WriteByte(' ')
			column++
		}
		wrapped.WriteString(word)
		column += lipgloss.Width(word)
	}
	return wrapped.String()
}

// gap is the space between two columns.
const gap = 2

func (m *Matrix) widths() []int {
	widths := make([]int, len(m.Columns))
	for _, row := range m.texts(source.Printable) {
		for column, cell := range row {
			widths[column] = max(widths[column], lipgloss.Width(cell))
		}
	}
	return widths
}

func (m *Matrix) width() int {
	total := -gap
	for _, width := range m.widths() {
		total += width + gap
	}
	return total
}

// grid is one table. The table package of lipgloss drops the last row of a table without borders.
func (m *Matrix) grid(plain lipgloss.Style) string {
	styles := map[Tone]lipgloss.Style{
		"":       plain,
		Good:     plain.Foreground(lipgloss.Color("2")),
		Bad:      plain.Foreground(lipgloss.Color("1")),
		Doubtful: plain.Foreground(lipgloss.Color("3")),
	}
	var text strings.Builder
	widths := m.widths()
	for r, row := range m.texts(source.Printable) {
		var line strings.Builder
		for column, cell := range row {
			style := plain.Bold(true)
			if r > 0 {
				style = styles[m.Rows[r-1][column].Tone]
			}
			line.WriteString(style.Render(cell) + strings.Repeat(" ", widths[column]-lipgloss.Width(cell)+gap))
		}
		text.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	return text.String()
}

// folded cuts a matrix into tables of at most the given width, each of which repeats the first columns.
func (m *Matrix) folded(repeated, width int) (parts []*Matrix) {
	widths, margin := m.widths(), -gap
	for _, w := range widths[:repeated] {
		margin += w + gap
	}
	for from := repeated; from < len(widths); {
		to, used := from+1, margin+gap+widths[from]
		for ; to < len(widths) && used+gap+widths[to] <= width; to++ {
			used += gap + widths[to]
		}
		part := &Matrix{Columns: slices.Concat(m.Columns[:repeated], m.Columns[from:to])}
		for _, row := range m.Rows {
			part.Add(slices.Concat(row[:repeated], row[from:to])...)
		}
		parts = append(parts, part)
		from = to
	}
	return parts
}
