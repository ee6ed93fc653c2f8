// Package engine answers the playground's page: a source and its options in, all that the page shows out.
package engine

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/cmd/internal/choice"
	"github.com/subtyping-machines/subc/cmd/internal/compile"
	"github.com/subtyping-machines/subc/cmd/internal/layout"
	"github.com/subtyping-machines/subc/cmd/internal/runview"
	"github.com/subtyping-machines/subc/ir/automata"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/source"
)

// A Request has the page's fields, which are named after the command's flags. An empty one has the flag's default.
type Request struct {
	Name string
	// Word is nil for the source's own.
	Word                                  *string
	Encoding, Pack, Target, Spelling      string
	Style, Format, Empty, Charset         string
	AcceptBy, Start, Accept, Blank, Steps string
	// Decode asks for the source as text.
	Decode bool
	// List, if set, asks only for the verdicts on these words.
	List []string
}

// A Reply has no Outcome if the source or the word has an error.
type Reply struct {
	Text     *string   `json:"text,omitempty"`
	Problems []Problem `json:"problems,omitempty"`
	Outcome  *Outcome  `json:"outcome,omitempty"`
	Rows     []Row     `json:"rows,omitempty"`
}

// An Engine holds what a browser cannot work out.
type Engine struct {
	Cutoffs []compile.Cutoff
	drawer  layout.Drawer
}

// Answer does for a file's bytes what "subc run" and "subc compile" do.
func (e *Engine) Answer(ctx context.Context, request Request, data []byte) (reply Reply) {
	file, err := source.ReadCharset(cmp.Or(request.Name, "source"), bytes.NewReader(data), request.Charset)
	if err != nil {
		return Reply{Problems: problemsOf(err)}
	}
	if request.Decode {
		return Reply{Text: new(file.Verbatim())}
	}
	if request.List != nil {
		return Reply{Rows: request.rows(ctx, file, request.List)}
	}
	read, err := request.read(file)
	if err != nil {
		return Reply{Problems: problemsOf(err)}
	}
	for _, warning := range read.Warnings {
		reply.Problems = append(reply.Problems, problemsAt(warning)...)
	}
	run, err := request.solve(ctx, read)
	if err == nil {
		reply.Outcome, err = e.outcome(ctx, request, run)
	}
	reply.Problems = append(problemsOf(err), reply.Problems...)
	return reply
}

// readWith gives the source its own word if there are no others.
func (r Request) readWith(file *source.File, words ...string) (*pipeline.Source, error) {
	options := kind.Options{Empty: r.Empty, AcceptByStack: r.AcceptBy == "stack"}
	options.Format = formats.Format(r.Format)
	options.Start = r.Start
	options.Blank = r.Blank
	options.Accept = strings.Fields(strings.ReplaceAll(r.Accept, ",", " "))
	options.Words = words
	if r.Format == "regex" {
		options.Format = automata.GoRegex
		file.Text = strings.TrimRight(file.Text, "\n")
	}
	return pipeline.Read(file, options)
}

func (r Request) read(file *source.File) (*pipeline.Source, error) {
	if r.Word == nil {
		return r.readWith(file)
	}
	read, err := r.readWith(file, *r.Word)
	if err == nil {
		return read, nil
	}
	// Without the word, it shows which is at fault. A class table takes none, and the page hides it.
	if read, other := r.readWith(file); other != nil || read.Program != nil {
		return read, other
	}
	return nil, wordError{err}
}

func (r Request) solve(ctx context.Context, read *pipeline.Source) (runview.Run, error) {
	steps, err := strconv.ParseInt(strings.NewReplacer(",", "", "_", "", " ", "").Replace(cmp.Or(r.Steps, choice.Steps)), 10, 64)
	if err != nil || steps < 1 {
		return runview.Run{}, fmt.Errorf("--max-steps must be a whole number from 1 up, not %q", r.Steps)
	}
	var options lower.Options
	if read.Program == nil {
		options.Encoding = lower.Encoding(r.Encoding)
		options.Pack, _ = strconv.Atoi(r.Pack)
		if r.Pack == "auto" {
			options.Pack = lower.AutoPack
		}
	}
	problem, err := read.Lower(ctx, options)
	if err != nil {
		return runview.Run{}, err
	}
	return runview.Solve(ctx, problem, machine.Limits{Steps: steps})
}
