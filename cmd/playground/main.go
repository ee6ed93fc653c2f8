// Command playground builds subc's one-file page, and writes it to the path that is its argument. It runs in a checkout.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"
)

// mostBytes is small enough for any mail.
const mostBytes = 6_000_000

func main() {
	if err := build(context.Background(), os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

func build(ctx context.Context, args []string) error {
	if len(args) != 1 {
		return errors.New("name the file to write, such as dist/subc.html")
	}
	engine, err := compileEngine(ctx)
	if err != nil {
		return err
	}
	page, err := assemble(engine)
	if err != nil {
		return err
	}
	if len(page) > mostBytes {
		return fmt.Errorf("the page has %d bytes, and may have %d", len(page), mostBytes)
	}
	if err := os.MkdirAll(filepath.Dir(args[0]), 0o755); err != nil {
		return err
	}
	return renameio.WriteFile(args[0], page, 0o644, renameio.WithTempDir(filepath.Dir(args[0])))
}
