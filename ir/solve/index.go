package solve

import (
	"math/bits"
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// A supertype is what Super puts in place of a class.
type supertype struct {
	class, head ir.Symbol
	base        ir.Type
	// pushed is the base without its parameter, head last.
	pushed        []ir.Symbol
	keepsArgument bool
}

func (s *supertype) replaceHead(stack []ir.Symbol) []ir.Symbol {
	kept := 0
	if s.keepsArgument {
		kept = len(stack) - 1
	}
	return append(stack[:kept], s.pushed...)
}

// supertypeIndex is an open-addressed table keyed by class and wanted head.
// The look-up is most of the solver's time, and a Go map is slower at it.
type supertypeIndex struct {
	slots []*supertype
	shift uint
	// unlisted holds the ancestors of each class that has too many of them to list.
	unlisted map[ir.Symbol][]ir.Type
}

// mostIndirect bounds the indirect ancestors that are listed for a class. In a long chain their number is quadratic.
const mostIndirect = 64

func newSupertypeIndex(program *ir.Program, ancestors [][]ir.Type) supertypeIndex {
	listed := slices.Clone(ancestors)
	unlisted := map[ir.Symbol][]ir.Type{}
	count := 0
	for c, class := range program.Classes {
		if len(ancestors[c]) > len(class.Bases)+mostIndirect {
			listed[c] = class.Bases
			unlisted[ir.Symbol(c)] = ancestors[c]
		}
		count += len(listed[c])
	}
	size := uint(bits.Len(uint(count)) + 2)
	index := supertypeIndex{slots: make([]*supertype, 1<<size), shift: 64 - size, unlisted: unlisted}
	for class, bases := range listed {
		for _, base := range bases {
			entry := newSupertype(ir.Symbol(class), base)
			index.slots[index.slot(entry.class, entry.head)] = entry
		}
	}
	return index
}

func newSupertype(class ir.Symbol, base ir.Type) *supertype {
	entry := &supertype{class: class, head: base[0], base: base, pushed: reversed(base), keepsArgument: base.Open()}
	if entry.keepsArgument {
		entry.pushed = entry.pushed[1:]
	}
	return entry
}

// slot returns where the key is, or else the free place where it belongs.
func (x *supertypeIndex) slot(class, head ir.Symbol) int {
	const goldenRatio = 0x9e3779b97f4a7c15
	at := int((uint64(class)<<32 | uint64(head)) * goldenRatio >> x.shift)
	for {
		if entry := x.slots[at]; entry == nil || entry.class == class && entry.head == head {
			return at
		}
		at = (at + 1) & (len(x.slots) - 1)
	}
}

func (x *supertypeIndex) find(class, head ir.Symbol) *supertype { return x.slots[x.slot(class, head)] }

// search is for a supertype that the index does not list. The run keeps what it finds.
func (r *run) search(class, head ir.Symbol) *supertype {
	key := [2]ir.Symbol{class, head}
	if found := r.found[key]; found != nil {
		return found
	}
	ancestors := r.supertypes.unlisted[class]
	at := slices.IndexFunc(ancestors, func(ancestor ir.Type) bool { return ancestor[0] == head })
	if at < 0 {
		return nil
	}
	if r.found == nil {
		r.found = map[[2]ir.Symbol]*supertype{}
	}
	r.found[key] = newSupertype(class, ancestors[at])
	return r.found[key]
}
