// Package lower turns a Turing machine into a class table, and a word into a
// query that holds if and only if the machine accepts the word.
//
// The table depends on the machine, its input alphabet and the block size,
// never on a word. All encodings start from the same analysis, which runs the
// machine inside single blocks of cells (one cell, unless packed). That removes
// stay moves and finds the rules that a run can reach.
//
// In the real-time encoding, the two sides of the query are the two halves of the tape. A machine that starts in state s, on the word ab:
//
//	Q_s_R L_end N Z <: L_a N L_b N L_end N Z
//
// Its rule "in s, read a, write c, move right, and go to t" becomes a base of that state's class:
//
//	Q_s_R x : L_a N Q_t_R L_c N x
//
// The checker must take that base to match L_a, and then drops L_a and N from both sides, swapping them each time. What is left
// is the machine one step later. docs/how-it-works/encodings.md has the other rules, and the other encodings.
//
//	Q_t_R L_c N L_end N Z <: L_b N L_end N Z
package lower

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/machine"
)

// An Encoding is a reduction from Turing machines to subtyping.
type Encoding string

// The encodings.
const (
	// Realtime is Roth's: at most 8 deductions for a step.
	Realtime Encoding = "realtime"
	// Grigore is the original: a sweep of the tape for a step.
	Grigore Encoding = "grigore"
	// Compact has a buffer for each cell: at most 5 deductions for a step, and narrow classes.
	Compact Encoding = "compact"
)

// AutoPack asks for the block size that makes the table quickest to check.
const AutoPack = -1

// Options choose the reduction. The zero value is Realtime, unpacked.
type Options struct {
	Encoding Encoding
	// Pack is the number of tape cells in one cell class, or AutoPack.
	Pack int
}

// A Table is a lowered machine.
type Table struct {
	Machine  *machine.Machine
	Encoding Encoding
	// Pack is the block size in use.
	Pack int
	// Code is the base in which the compact encoding spells its cold cells, or 0 if it spells none so.
	Code    int
	Classes []ir.Class
	// Roles says what each class stands for.
	Roles []Role

	// price is the cost model's estimate, for a compact table.
	price float64
	// ruleNames holds the name of each rule, by class and the head of its base.
	ruleNames map[[2]ir.Symbol]string
	// inputCells holds the number of each block that a word can start with.
	inputCells map[block]blockID
	// initial wraps the blocks of a word into the first query.
	initial func(cells []blockID) ir.Query
}

// Lower builds the class table of a machine.
func Lower(ctx context.Context, m *machine.Machine, options Options) (*Table, error) {
	simulator, err := machine.NewSimulator(m)
	if err != nil {
		return nil, err
	}
	packer := packer{machine: m, simulator: simulator, encoding: cmp.Or(options.Encoding, Realtime)}
	switch {
	case options.Encoding == Grigore && (options.Pack > 1 || options.Pack < 0):
		return nil, errors.New("only the realtime encoding and the compact one can be packed")
	case options.Encoding == Grigore:
		reach, err := packer.analyse(ctx, 1, unpackedBudget())
		if err != nil {
			return nil, err
		}
		return encodeGrigore(reach), nil
	case packer.encoding != Realtime && packer.encoding != Compact:
		return nil, fmt.Errorf("unknown encoding %q", options.Encoding)
	case options.Pack == AutoPack && packer.encoding == Compact:
		return packer.cheapest(ctx)
	case options.Pack == AutoPack:
		return packer.largest(ctx, maxAutoPack, autoBudget(m))
	case options.Pack < 0:
		return nil, fmt.Errorf("cannot pack %d cells into a block", options.Pack)
	default:
		return packer.exactly(ctx, max(options.Pack, 1))
	}
}

// FromEditor builds the class table of a machine that inserts and deletes,
// which only the compact encoding can do, and only unpacked.
func FromEditor(ctx context.Context, editor *machine.Editor, options Options) (*Table, error) {
	switch {
	case options.Encoding != "" && options.Encoding != Compact:
		return nil, fmt.Errorf("this source needs steps that insert cells, which the %s encoding lacks; use --encoding compact",
			options.Encoding)
	case options.Pack > 1:
		return nil, errors.New("this source needs steps that insert cells, so it cannot be packed")
	}
	return packer{machine: editor.Machine, editor: editor, encoding: Compact}.try(ctx, 1, budget{})
}

// Program returns the class table with one query for each word.
func (t *Table) Program(words ...machine.Word) (*ir.Program, error) {
	program := &ir.Program{Classes: t.Classes}
	for _, word := range words {
		var cells []blockID
		for letters := range slices.Chunk(word, t.Pack) {
			cell, ok := t.inputCells[newBlock(letters, t.Pack)]
			if !ok {
				return nil, errors.New("the word holds a letter outside the machine's input alphabet")
			}
			cells = append(cells, cell)
		}
		program.Queries = append(program.Queries, t.initial(cells))
	}
	return program, nil
}

// RuleName says which rule of the encoding leads from a class to the head of one of its bases.
func (t *Table) RuleName(class, head ir.Symbol) string { return t.ruleNames[[2]ir.Symbol{class, head}] }
