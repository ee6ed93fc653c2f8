package emit

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

// Punctuation gives the text before each argument of a form, and after the last when place is arity.
type Punctuation func(place, arity int) string

// Listed is the punctuation of a list with commas.
func Listed(opening, closing string) Punctuation {
	return func(place, arity int) string {
		switch {
		case arity == 0:
			return opening + closing
		case place == 0:
			return opening
		case place == arity:
			return closing
		default:
			return ", "
		}
	}
}

// A Notation is a language's brackets and forms. It leaves out those that the language lacks.
type Notation struct {
	Arguments, Tuple, Function Punctuation
	Bottom                     string
	// Wildcards holds what goes before an argument of each variance.
	Wildcards [3]string
	// Arrows says that a function's result reaches as far right as it can.
	Arrows bool
	// Own, if set, spells at a stop what only this language has.
	Own func(stop ir.Stop) (text string, isOwn bool)
}

// A Printer spells the types of one program.
type Printer struct {
	Notation
	Program *ir.Program
	Names   *Names
	// Builtins holds the classes that the language's own types stand for.
	Builtins Builtins
}

// Type spells a type, given the names of the parameters or variables that it may hold.
func (p *Printer) Type(t ir.Type, free ...string) string {
	var out strings.Builder
	for stop, above := range p.Program.Walk(t) {
		isItem := len(above) > 0 && above[len(above)-1].Symbol.Form() == ir.UnionForm
		bracketed := p.Arrows && isItem && stop.Symbol.Form() == ir.FunctionForm
		if bracketed && stop.IsFirst() {
			out.WriteByte('(')
		}
		p.writeAt(&out, stop, free)
		if bracketed && stop.IsLast() {
			out.WriteByte(')')
		}
	}
	return out.String()
}

// Nest spells the classes of a chain around an innermost text.
func (p *Printer) Nest(chain ir.Type, innermost string) string {
	return p.Type(append(slices.Clip(chain), ir.Param), innermost)
}

// Signature spells what a method takes, each as the layout has a name and a type, and what it returns.
func (p *Printer) Signature(method ir.Member, layout string, free ...string) (takes []string, returns string) {
	parts := p.Each(p.Program.Arguments(method.Type), free...)
	for i, part := range parts[:len(parts)-1] {
		takes = append(takes, fmt.Sprintf(layout, "x"+strconv.Itoa(i+1), part))
	}
	return takes, parts[len(parts)-1]
}

// Bounded spells a query's variables, each with a keyword and its bound unless that is Top.
func (p *Printer) Bounded(query ir.Query, keyword string, variables []string) []string {
	bounded := slices.Clone(variables)
	for place, variable := range query.Variables {
		if variable.Bound[0] != ir.Top {
			bounded[place] += keyword + p.Type(variable.Bound, variables...)
		}
	}
	return bounded
}

// List puts items between brackets, and is empty if there is none.
func List(opening string, items []string, closing string) string {
	if len(items) == 0 {
		return ""
	}
	return opening + strings.Join(items, ", ") + closing
}

// Head is a class's name and its parameters, each after the mark of its variance.
func (p *Printer) Head(class ir.Symbol, marks [3]string) string {
	declared := &p.Program.Classes[class]
	parameters := p.Names.Parameters(declared)
	for place := 0; place < len(parameters) && declared.Kind.IsClass(); place++ {
		parameters[place] = marks[declared.Parameter(place).Variance] + parameters[place]
	}
	return p.Names.Of(class) + List(p.Arguments(0, 1), parameters, p.Arguments(1, 1))
}

// Each spells several types.
func (p *Printer) Each(types []ir.Type, free ...string) []string {
	spelt := make([]string, len(types))
	for i, t := range types {
		spelt[i] = p.Type(t, free...)
	}
	return spelt
}

// writeAt writes what stands before an argument of a symbol, or after the last.
func (p *Printer) writeAt(out *strings.Builder, stop ir.Stop, free []string) {
	if p.Own != nil {
		if text, isOwn := p.Own(stop); isOwn {
			out.WriteString(text)
			return
		}
	}
	switch stop.Symbol.Form() {
	case ir.ClassForm:
		p.writeClassAt(out, stop)
	case ir.ParamForm, ir.VariableForm:
		out.WriteString(free[stop.Symbol.Number()])
	case ir.TopForm:
		out.WriteString(p.Names.Of(ir.Top))
	case ir.BottomForm:
		out.WriteString(p.Bottom)
	case ir.UnionForm:
		if !stop.IsFirst() && !stop.IsLast() {
			out.WriteString(" | ")
		}
	case ir.TupleForm:
		out.WriteString(p.Tuple(stop.Place, stop.Arity))
	case ir.FunctionForm:
		out.WriteString(p.Function(stop.Place, stop.Arity))
	case ir.DynamicForm, ir.SelfForm, ir.MetatypeForm, ir.OverloadForm, ir.GenericForm, ir.GuardedForm:
		// A language that says these has its Own.
	}
}

func (p *Printer) writeClassAt(out *strings.Builder, stop ir.Stop) {
	builtin, isBuiltin := p.Builtins[stop.Symbol]
	switch {
	case isBuiltin && stop.IsFirst():
		out.WriteString(builtin.Before)
		return
	case isBuiltin:
		out.WriteString(builtin.After)
		return
	case stop.IsFirst():
		out.WriteString(p.Names.Of(stop.Symbol))
	}
	if stop.Arity > 0 {
		out.WriteString(p.Arguments(stop.Place, stop.Arity))
	}
	if !stop.IsLast() {
		out.WriteString(p.Wildcards[p.Program.Classes[stop.Symbol].Parameter(stop.Place).Variance])
	}
}
