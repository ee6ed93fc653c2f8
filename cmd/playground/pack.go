package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/ascii85"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A packed engine is its WebAssembly as text, and the script of the same toolchain that runs it.
type packed struct{ module, runtime string }

func compileEngine(ctx context.Context) (packed, error) {
	dir, err := os.MkdirTemp("", "subc-playground-")
	if err != nil {
		return packed{}, err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // It is a temporary folder.
	path := filepath.Join(dir, "engine.wasm")
	const command = "github.com/subtyping-machines/subc/cmd/playground/wasm"
	if _, err := goTool(ctx, "build", "-trimpath", "-ldflags=-s -w", "-o", path, command); err != nil {
		return packed{}, err
	}
	root, err := goTool(ctx, "env", "GOROOT")
	if err != nil {
		return packed{}, err
	}
	runtime, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return packed{}, err
	}
	module, err := os.ReadFile(path)
	if err != nil {
		return packed{}, err
	}
	text, err := asText(module)
	return packed{text, string(runtime)}, err
}

func goTool(ctx context.Context, args ...string) (string, error) {
	command := exec.CommandContext(ctx, "go", args...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	command.Stderr = os.Stderr
	output, err := command.Output()
	return strings.TrimSpace(string(output)), err
}

// asText is gzip in Ascii85, since base64 would pass the page's limit. A "~" stands for each "<", which could end a script.
func asText(data []byte) (string, error) {
	var text bytes.Buffer
	encoder := ascii85.NewEncoder(&text)
	zipper, _ := gzip.NewWriterLevel(encoder, gzip.BestCompression)
	_, err := zipper.Write(data)
	err = errors.Join(err, zipper.Close(), encoder.Close())
	return strings.ReplaceAll(text.String(), "<", "~"), err
}
