package render

import (
	"github.com/subtyping-machines/subc/cmd/internal/pages"
	"github.com/subtyping-machines/subc/cmd/internal/phrase"
)

// exhibits holds what the buttons of a page open. The cases of a batch share one program, which is stored once.
type exhibits struct {
	Details [][]storedExhibit
	Texts   []string
	places  map[string]int
}

type storedExhibit struct {
	Heading string `json:"heading"`
	Text    int    `json:"text"`
}

// Opens stores a cell's exhibits, and returns their place in Details, counted from 1.
func (e *exhibits) Opens(cell Cell) int {
	var opened []storedExhibit
	for _, exhibit := range cell.Exhibits {
		if _, known := e.places[exhibit.Text]; !known {
			const longest = 400_000
			e.places[exhibit.Text] = len(e.Texts)
			e.Texts = append(e.Texts, phrase.Clip(exhibit.Text, longest))
		}
		opened = append(opened, storedExhibit{exhibit.Heading, e.places[exhibit.Text]})
	}
	e.Details = append(e.Details, opened)
	return len(e.Details)
}

// matrixPage is a matrix, and under it the findings of a campaign if it has any.
type matrixPage struct {
	*exhibits
	Tables []*Matrix
	Notes  []string
	Tools  []toolFindings
}

// Page returns the matrix as a page on which a cell opens its exhibits.
func (m *Matrix) Page() (string, error) { return m.pageWith(nil) }

func (m *Matrix) pageWith(tools []toolFindings) (string, error) {
	page := matrixPage{&exhibits{places: map[string]int{}}, m.tables(), m.Notes, tools}
	return pages.Page(m.Title, page, "matrix.html", "matrix.css", "matrix.js")
}
