// Package tools describes each checker in a file of its own: where it comes from, how to call it, and how to read it.
package tools

import (
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

// All lists them.
func All() []*tool.Spec {
	return []*tool.Spec{mypy(), pyright(), ty(), pyrefly(), zuban(), javac(), ecj(), mcs(), csc(), scalac(), tsc()}
}

// Named returns one that exists.
func Named(name string) *tool.Spec {
	all := All()
	return all[slices.IndexFunc(all, func(spec *tool.Spec) bool { return spec.Name == name })]
}

type limits = map[backends.Spelling]tool.Limit

// routine is as deep as a routine probe goes.
const routine = 10_000

func rightTo(depth int64) tool.Limit { return tool.Limit{Depth: depth} }
func acceptsSilently(depth int64) tool.Limit {
	return tool.Limit{Depth: depth, Past: "accepts silently"}
}
func rejectsSilently(depth int64) tool.Limit {
	return tool.Limit{Depth: depth, Past: "rejects silently"}
}
func timesOut(depth int64) tool.Limit { return tool.Limit{Depth: depth, Past: "times out"} }

// PythonVersion is the language version that Python checkers are told to assume.
const PythonVersion = "3.12"

func rustOverflow() tool.Signs {
	return tool.SignsOf(`has overflowed its stack`, `memory allocation of \d+ bytes failed`)
}

func rustPanic() tool.Signs { return tool.SignsOf(`panicked at `, `Panicked at `, `error\[panic\]`) }
