package typescript

import (
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// builtinMembers are those that a tuple, a function or any object has, and so would match a protocol's.
const builtinMembers = `
	apply arguments at bind call caller concat constructor copyWithin entries every fill filter find findIndex findLast
	findLastIndex flat flatMap forEach hasOwnProperty includes indexOf isPrototypeOf join keys lastIndexOf length map
	name pop propertyIsEnumerable prototype push reduce reduceRight reverse shift slice some sort splice toLocaleString
	toReversed toSorted toSpliced toString unshift valueOf values with`

func lacks(program *ir.Program) string {
	cycles := program.Cycles(ir.Alias)
	// An alias is expanded at once, with its arguments, and all else only when it is needed.
	eager := func(symbol ir.Symbol, _ int) ir.Use {
		switch symbol.Form() {
		case ir.UnionForm:
			return ir.Forwards
		case ir.ClassForm:
			if program.Is(symbol, ir.Alias) {
				return ir.Forwards
			}
		case ir.TupleForm, ir.FunctionForm, ir.MetatypeForm, ir.OverloadForm, ir.GenericForm, ir.GuardedForm:
		case ir.ParamForm, ir.TopForm, ir.BottomForm, ir.VariableForm, ir.DynamicForm, ir.SelfForm:
		}
		return ir.Unused
	}
	exposed, lacking := program.Exposure(), ""
	for c, class := range program.Classes {
		if slices.ContainsFunc(class.Members, func(member ir.Member) bool { return member.Access == ir.Field }) {
			return "a field that can be written"
		}
		if cycles[c] == 0 {
			continue
		}
		top := exposed(class.Body)
		program.Spread(class.Body, ir.Forwards, eager, func(symbol ir.Symbol, use ir.Use) {
			if at := slices.Index(top, symbol); at >= 0 && use != ir.Unused {
				top = slices.Delete(top, at, at+1)
			} else if use != ir.Unused && symbol >= 0 && cycles[symbol] == cycles[c] {
				lacking = "an alias that recurs as the argument of an alias"
			}
		})
	}
	return lacking
}

// notation gives each function its length as a first argument if lengths differ, since a shorter function passes for a longer.
func notation(program *ir.Program) emit.Notation {
	counted := lengthsDiffer(program)
	function := func(place, arity int) string {
		before := ", "
		if place == 0 && counted {
			before = "(length: " + strconv.Itoa(arity-1) + ", "
		} else if place == 0 {
			before = "("
		}
		switch place {
		case arity:
			return ""
		case arity - 1:
			return strings.TrimSuffix(before, ", ") + ") => "
		default:
			return before + "x" + strconv.Itoa(place+1) + ": "
		}
	}
	return emit.Notation{
		Arguments: emit.Listed("<", ">"),
		Tuple:     emit.Listed("readonly [", "]"),
		Function:  function,
		Bottom:    "never",
		Arrows:    true,
	}
}

// lengthsDiffer reports whether two functions of different lengths could be compared.
func lengthsDiffer(program *ir.Program) bool {
	functions := emit.Functions(program)
	methods := map[string]ir.Symbol{}
	fields := map[string]bool{}
	for _, class := range program.Classes {
		for _, member := range class.Members {
			if member.Access != ir.Method {
				fields[member.Name] = true
				continue
			}
			if earlier, met := methods[member.Name]; met && earlier != member.Type[0] {
				return true
			}
			methods[member.Name] = member.Type[0]
		}
	}
	for name := range fields {
		if method, met := methods[name]; met {
			functions[method] = true
		}
	}
	return len(functions) > 1
}

func modifier(access ir.Access) string {
	switch access {
	case ir.ReadOnly:
		return "readonly "
	case ir.Method, ir.Field:
	case ir.WriteOnly, ir.InstanceField, ir.SharedField, ir.SharedMethod, ir.Constant:
		// The language does not say these, so Fits has refused the program.
	}
	return ""
}
