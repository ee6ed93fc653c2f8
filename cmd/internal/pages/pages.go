// Package pages holds the templates, styles and scripts of subc's pages.
package pages

import (
	"embed"
	"html/template"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/cmd/internal/phrase"
)

//go:embed files
var embedded embed.FS

// Files holds them all by name.
func Files() fs.FS {
	// The folder is embedded, so it is there.
	files, _ := fs.Sub(embedded, "files")
	return files
}

// Player lists the files of the player of a run, with its scripts in the order in which they must be loaded.
func Player() []string {
	return []string{"player.html", "player.css", "story.css", "replay.js", "frame.js", "diagram.js", "tree.js", "story.js", "pace.js", "player.js"}
}

// Ending keeps the names that have an extension.
func Ending(extension string, names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return path.Ext(name) != extension })
}

// Page fills a page from the named files. Its styles and scripts are inlined, so it needs nothing else.
func Page(title string, data any, names ...string) (string, error) {
	byKind := map[string][]string{".html": {"layout.html"}, ".css": {"base.css"}}
	for _, name := range names {
		byKind[path.Ext(name)] = append(byKind[path.Ext(name)], name)
	}
	style, err := Join(Files(), byKind[".css"]...)
	if err != nil {
		return "", err
	}
	script, err := Join(Files(), byKind[".js"]...)
	if err != nil {
		return "", err
	}
	return Fill("layout.html", map[string]any{
		"Title":  title,
		"Data":   data,
		"Style":  template.CSS(style),
		"Script": template.JS(script),
	}, byKind[".html"]...)
}

// Fill executes one of the templates in the named files.
func Fill(name string, data any, files ...string) (string, error) {
	helpers := template.FuncMap{"thousands": phrase.Thousands[int]}
	parsed, err := template.New("").Funcs(helpers).ParseFS(Files(), files...)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = parsed.ExecuteTemplate(&text, name, data)
	return text.String(), err
}

// Join puts some files one after another.
func Join(files fs.FS, names ...string) (string, error) {
	var text strings.Builder
	for _, name := range names {
		content, err := fs.ReadFile(files, name)
		if err != nil {
			return "", err
		}
		text.Write(content)
	}
	return text.String(), nil
}
