package solve

import (
	"encoding/binary"

	"github.com/subtyping-machines/subc/ir"
)

// A term is a closed type. Equal types are one term, so that a type which doubles at each step stays small.
type term struct {
	symbol    ir.Symbol
	arguments []*term
	number    uint32
	// variables is one more than the highest place of a variable that it holds, or 0.
	variables int32
}

func (t *term) is(form ir.Form) bool { return t.symbol.Form() == form }

// terms holds those of one query.
type terms struct {
	program *ir.Program
	byKey   map[string]*term
	key     []byte
}

func (ts *terms) apply(symbol ir.Symbol, arguments []*term) *term {
	ts.key = binary.LittleEndian.AppendUint32(ts.key[:0], uint32(symbol))
	for _, argument := range arguments {
		ts.key = binary.LittleEndian.AppendUint32(ts.key, argument.number)
	}
	found := ts.byKey[string(ts.key)]
	if found == nil {
		found = &term{symbol: symbol, arguments: arguments, number: uint32(len(ts.byKey))}
		if found.is(ir.VariableForm) {
			found.variables = int32(symbol.Number()) + 1
		}
		for _, argument := range arguments {
			found.variables = max(found.variables, argument.variables)
		}
		ts.byKey[string(ts.key)] = found
	}
	return found
}

// of puts the given terms in place of a type's parameters.
func (ts *terms) of(t ir.Type, parameters []*term) *term { return ts.ofMember(t, parameters, nil) }

// ofMember is of, for the type of a member of the given object.
func (ts *terms) ofMember(t ir.Type, parameters []*term, self *term) *term {
	return ir.Fold(ts.program, t, func(symbol ir.Symbol, arguments []*term) *term {
		switch {
		case symbol.Form() == ir.ParamForm:
			return parameters[symbol.Number()]
		case symbol == ir.Self:
			return self
		default:
			return ts.apply(symbol, arguments)
		}
	})
}

// spell writes a term out. Once it has so many symbols, the given one stands for each part that is left.
func (t *term) spell(most int, elided ir.Symbol) (spelt ir.Type, whole bool) {
	whole = true
	for open := []*term{t}; len(open) > 0; {
		t = open[len(open)-1]
		open = open[:len(open)-1]
		if len(spelt) >= most && len(t.arguments) > 0 {
			spelt = append(spelt, elided)
			whole = false
			continue
		}
		spelt = append(spelt, t.symbol)
		for i := len(t.arguments) - 1; i >= 0; i-- {
			open = append(open, t.arguments[i])
		}
	}
	return spelt, whole
}
