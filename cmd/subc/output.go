package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/google/renameio/v2"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir/source"
)

// jsonSchema is the version of every JSON document that has a "schema".
const jsonSchema = 1

// report prints an error. One that starts with its place needs no other prefix.
func (c *console) report(err error) {
	if _, placed := errors.AsType[*source.Diagnostic](err); placed {
		c.say("%v", err)
	} else {
		c.say("subc: %v", err)
	}
}

func (c *console) printJSON(value any) error { return encodeJSON(c.stdout, value) }

func encodeJSON(out io.Writer, value any) error {
	encoder := json.NewEncoder(out)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// write puts text in a file, whole or not at all, or on standard output if the path is "-".
func (c *console) write(path, text string) error {
	if path == "-" {
		return c.print(text)
	}
	// Renaming would replace a device or a link, where the user means to write through it.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(path, []byte(text), 0o644)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	c.writing.Lock()
	defer c.writing.Unlock()
	if err := renameio.WriteFile(path, []byte(text), 0o644, renameio.WithTempDir(filepath.Dir(path))); err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return nil
}

// writeTargets writes a file for each target into a folder and prints the paths, or for the folder "-" prints the one file.
func (c *console) writeTargets(sourcePath, folder string, targets []string, emit func(target string) (*backends.Program, error)) error {
	if folder == "-" && len(targets) != 1 {
		return errors.New("-o - prints one target; name one with --target")
	}
	// Everything is emitted before anything is written, so an error leaves no part of the output.
	var programs []*backends.Program
	for _, target := range targets {
		program, err := emit(target)
		if err != nil {
			return err
		}
		if folder == "-" {
			return c.print(program.Source)
		}
		if err := refuseOverwrite(sourcePath, filepath.Join(folder, program.FileName)); err != nil {
			return err
		}
		programs = append(programs, program)
	}
	for _, program := range programs {
		path := filepath.Join(folder, program.FileName)
		if err := c.write(path, program.Source); err != nil {
			return err
		}
		if err := c.print(path + "\n"); err != nil {
			return err
		}
	}
	return nil
}

// refuseOverwrite keeps an output from replacing the file that it was made from.
func refuseOverwrite(sourcePath string, outputs ...string) error {
	original, err := os.Stat(sourcePath)
	for _, output := range outputs {
		if existing, statErr := os.Stat(output); err == nil && statErr == nil && os.SameFile(original, existing) {
			return fmt.Errorf("%s is the source itself; choose another place for the output", output)
		}
	}
	return nil
}

// A document is an output that is rendered only if its flag gave a path.
type document struct {
	path   string
	render func() (string, error)
}

func jsonDocument(path string, value any) document {
	render := func() (string, error) {
		var text strings.Builder
		err := encodeJSON(&text, value)
		return text.String(), err
	}
	return document{path, render}
}

// present prints the JSON value or else the table, unless a document takes
// standard output, and then writes the documents. One failure loses no other output.
func (c *console) present(asJSON bool, value any, table func() string, documents ...document) error {
	var errs []error
	switch {
	case slices.ContainsFunc(documents, func(d document) bool { return d.path == "-" }):
	case asJSON:
		errs = append(errs, c.printJSON(value))
	default:
		errs = append(errs, c.print(table()))
	}
	for _, d := range documents {
		if d.path == "" {
			continue
		}
		text, err := d.render()
		if err == nil {
			err = c.write(d.path, text)
		}
		errs = append(errs, err)
	}
	return errors.Join(errs...)
}
