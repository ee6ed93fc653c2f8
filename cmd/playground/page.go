package main

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"errors"
	"html/template"
	"io/fs"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/cmd/internal/choice"
	"github.com/subtyping-machines/subc/cmd/internal/pages"
	"github.com/subtyping-machines/subc/cmd/internal/usual"
	"github.com/subtyping-machines/subc/cmd/playground/internal/engine"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/source"
)

//go:embed page
var embedded embed.FS

// sampleWords holds one for each example that takes a word.
func sampleWords() map[string]string {
	return map[string]string{
		"anbn":        "aabb",
		"counter":     "00",
		"guess":       "babbab",
		"loop":        "ab",
		"outline":     "title section paragraph end",
		"palindromes": "abba",
		"sums":        "x+x*x",
	}
}

func titles() map[string]string {
	return map[string]string{"python": "Python", "java": "Java", "csharp": "C#", "scala": "Scala", "typescript": "TypeScript"}
}

func assemble(wasm packed) ([]byte, error) {
	own, err := fs.Sub(embedded, "page")
	join := func(files fs.FS, names ...string) string {
		text, failure := pages.Join(files, names...)
		err = errors.Join(err, failure)
		return text
	}
	style := join(pages.Files(), "base.css", "proof.css") + join(pages.Files(), pages.Ending(".css", pages.Player())...) +
		join(own, "layout.css", "editor.css", "results.css")
	script := join(pages.Files(), pages.Ending(".js", pages.Player())...) +
		join(own, "unpack.js", "engine.js", "link.js", "editor.js", "results.js", "program.js", "list.js", "state.js", "main.js")
	worker := wasm.runtime + join(own, "worker.js")
	markup := join(pages.Files(), "player.html") + join(own, "fields.html", "page.html")
	if err != nil {
		return nil, err
	}
	layout, err := template.New("").Parse(markup)
	if err != nil {
		return nil, err
	}
	hash := sha256.Sum256([]byte(script))
	var page bytes.Buffer
	err = layout.ExecuteTemplate(&page, "page", map[string]any{
		"Style":     template.CSS(style),
		"Script":    template.JS(script),
		"Hash":      base64.StdEncoding.EncodeToString(hash[:]),
		"Module":    template.HTML(wasm.module),
		"Examples":  machine.Examples(),
		"Languages": targets.All(),
		"Titles":    titles(),
		"Spellings": backends.Spellings(),
		"Formats":   strings.Split(choice.Formats, ","),
		"Encodings": strings.Split(choice.Encodings, ","),
		"Steps":     choice.Steps,
		"Setup": map[string]any{
			"worker":    worker,
			"engine":    &engine.Engine{Cutoffs: usual.Cutoffs()},
			"examples":  machine.Examples(),
			"words":     sampleWords(),
			"mostBytes": source.MaxBytes,
		},
	})
	return page.Bytes(), err
}
