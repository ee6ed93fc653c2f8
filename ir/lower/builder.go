package lower

import (
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/machine"
)

// A builder declares the classes of a table as an encoding first mentions them.
type builder struct {
	*Table
	reach   *reach
	symbols map[classKey]ir.Symbol
	// names keeps users' names from colliding with ours and with each other.
	names names.Set
	// n is the buffer class, z the bottom of both stacks.
	n, z ir.Symbol
}

// classKey identifies a class by its family, such as "Q_LL", and its state or block.
type classKey struct {
	family string
	index  int32
}

func newBuilder(encoding Encoding, r *reach) *builder {
	b := &builder{reach: r, symbols: map[classKey]ir.Symbol{}, Table: &Table{
		Machine: r.machine, Encoding: encoding, Pack: r.size,
		ruleNames: map[[2]ir.Symbol]string{}, inputCells: map[block]blockID{},
	}}
	b.n = b.fixed("N", Buffer)
	b.z = b.fixed("Z", Buffer)
	b.Classes[b.z].Nullary = true
	for id := blockID(1); int(id) < r.inputs; id++ {
		b.inputCells[newBlock(r.blocks[id], r.size)] = id
	}
	return b
}

// declareInputs declares the cells of every word, so that a query adds no class.
func (b *builder) declareInputs() {
	for id := range blockID(b.reach.inputs) {
		b.cell(id)
	}
}

func (b *builder) class(key classKey, role Role, name func() string) ir.Symbol {
	symbol, known := b.symbols[key]
	if known {
		return symbol
	}
	symbol = ir.Symbol(b.names.Fresh(name()))
	b.symbols[key] = symbol
	b.Classes = append(b.Classes, ir.Class{Name: b.names.List[symbol]})
	b.Roles = append(b.Roles, role)
	return symbol
}

func (b *builder) fixed(name string, kind Kind) ir.Symbol {
	return b.class(classKey{family: name}, Role{Kind: kind}, func() string { return name })
}

// longestSpeltBlock is the largest block whose class is named after its content.
const longestSpeltBlock = 12

func (b *builder) cell(id blockID) ir.Symbol { return b.holder("L", id) }

// holder is the class of the given family that stands for a block.
func (b *builder) holder(family string, id blockID) ir.Symbol {
	role := Role{Kind: Cell, Cells: b.reach.blocks[id]}
	if id == tapeEnd {
		role.Kind = End
	}
	return b.class(classKey{family, int32(id)}, role, func() string { return family + "_" + b.blockName(id) })
}

func (b *builder) blockName(id blockID) string {
	cells := b.reach.blocks[id]
	switch {
	case id == tapeEnd:
		return "end"
	case b.Pack == 1 && cells[0] == machine.Blank:
		return "blank"
	case b.Pack > longestSpeltBlock:
		return strconv.Itoa(int(id))
	}
	var name strings.Builder
	for _, cell := range cells {
		name.WriteString(strings.ReplaceAll(b.Machine.Symbols[cell], " ", "_"))
	}
	return name.String()
}

// reading is the class of a state that faces the cell it will read.
func (b *builder) reading(h heading) ir.Symbol {
	return b.stateClass(h.travel.String(), Role{Kind: Reading, State: h.state, Facing: h.travel})
}

// travelling is a class that carries a state between two steps. The route is the paper's superscript.
func (b *builder) travelling(state machine.State, route string) ir.Symbol {
	return b.stateClass(route, Role{Kind: Travelling, State: state})
}

func (b *builder) stateClass(route string, role Role) ir.Symbol {
	return b.class(classKey{"Q" + route, int32(role.State)}, role, func() string {
		return "Q_" + b.Machine.States[role.State] + "_" + route
	})
}

// rule adds a base to a class, unless it is there already.
func (b *builder) rule(name string, class ir.Symbol, base ...ir.Symbol) {
	key := [2]ir.Symbol{class, base[0]}
	if b.ruleNames[key] == "" {
		b.ruleNames[key] = name
		b.Classes[class].Bases = append(b.Classes[class].Bases, base)
	}
}

// diverge makes reading a cell lead to a query that comes back to itself. The
// buffer that follows the cell on the other side takes up the Loop.
func (b *builder) diverge(state ir.Symbol, read ir.Type, buffer ir.Symbol) {
	loop := b.fixed("Loop", Buffer)
	b.rule("loop", state, append(read, loop, buffer, ir.Param)...)
	b.rule("loop", buffer, loop, loop, buffer, ir.Param)
}
