package render

import (
	"embed"
	"errors"
	"html/template"
	"io/fs"
	"strings"
)

//go:embed pages
var pages embed.FS

// page fills the named template. Its style and any script are inlined, so the file needs nothing else.
func page(name, title string, data any) (string, error) {
	layout, err := template.ParseFS(pages, "pages/layout.html", "pages/"+name+".html")
	if err != nil {
		return "", err
	}
	var own [3][]byte
	for i, file := range []string{"base.css", name + ".css", name + ".js"} {
		if own[i], err = pages.ReadFile("pages/" + file); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return "", err
		}
	}
	var text strings.Builder
	err = layout.Execute(&text, map[string]any{
		"Title": title, "Data": data, "Style": template.CSS(string(own[0]) + string(own[1])), "Script": template.JS(own[2]),
	})
	return text.String(), err
}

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
			e.places[exhibit.Text], e.Texts = len(e.Texts), append(e.Texts, clip(exhibit.Text, longest))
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
	return page("matrix", m.Title, matrixPage{&exhibits{places: map[string]int{}}, m.tables(), m.Notes, tools})
}
