package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/internal/digraph"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
)

// A variance is inferred from the ways in which a class uses its parameter. In
//
//	class Box[T]:
//	    def get(self) -> T: ...
//	    _spare: T
//
// the result of get is a sure use, forwards. The field is a use both ways, but only a possible one, since checkers
// may pass over a private name. So T is covariant or invariant, and a query is decided only if both give one answer.

// A reach is how a type depends on one of its parts.
type reach struct {
	// possible includes sure. If they differ, cause says why.
	sure, possible ir.Use
	cause          string
}

func exactly(use ir.Use) reach { return reach{sure: use, possible: use} }

func (r reach) then(inner reach) reach {
	return reach{r.sure.Then(inner.sure), r.possible.Then(inner.possible), cmp.Or(r.cause, inner.cause)}
}

// unsure makes a use one that is only possible.
func (r reach) unsure(cause string) reach {
	return reach{possible: r.possible, cause: cmp.Or(r.cause, cause)}
}

func (r reach) with(other reach) reach {
	// The cause that counts is one of a use that stays unsure.
	sure := r.sure | other.sure
	cause := r.cause
	if r.possible&^sure == 0 {
		cause = other.cause
	}
	return reach{sure, r.possible | other.possible, cause}
}

// variances lists those that the uses allow. A parameter that nothing uses is covariant.
func (r reach) variances() (all []ir.Variance) {
	for _, use := range []ir.Use{ir.Unused, ir.Forwards, ir.Backwards, ir.BothWays} {
		if use&r.sure == r.sure && use&r.possible == use && !slices.Contains(all, use.Variance()) {
			all = append(all, use.Variance())
		}
	}
	return all
}

type inference struct {
	*Builder
	ancestors [][]ir.Type
	// reaches holds those of the parameters of each declaration, as far as they are known.
	reaches map[ir.Symbol][]reach
	// cycle holds the declarations that are being worked out together, and classes counts those of them that are classes.
	cycle   map[ir.Symbol]bool
	classes int
}

// inferVariances works out each declaration after those that it names, and those that name each other together.
func (b *Builder) inferVariances(hierarchy *ir.Hierarchy) {
	in := &inference{Builder: b, ancestors: hierarchy.Ancestors, reaches: map[ir.Symbol][]reach{}}
	for _, component := range digraph.Components(len(b.Entries), in.dependencies) {
		in.cycle = map[ir.Symbol]bool{}
		in.classes = 0
		var members []*declaration
		for _, symbol := range component {
			if d := b.bySymbol[ir.Symbol(symbol)]; d != nil && in.isWorkedOut(d) {
				members = append(members, d)
				in.cycle[d.symbol] = true
				in.reaches[d.symbol] = make([]reach, len(d.parameters))
				if b.class(d.symbol).Kind == ir.Nominal {
					in.classes++
				}
			}
		}
		in.workOut(members)
	}
	for symbol := range ir.Symbol(len(b.Entries)) {
		if d := b.bySymbol[symbol]; d != nil && len(d.parameters) > 0 && !d.isStructural() {
			in.settle(d)
		}
	}
}

// isStructural reports whether a declaration is no more than its parts, so that it has no variances of its own.
func (d *declaration) isStructural() bool { return d.body != nil || d.isRecord }

// isWorkedOut reports whether the use of a declaration's parameters matters, and not only their declared variance.
func (in *inference) isWorkedOut(d *declaration) bool {
	isInferred := func(v *typeVariable) bool { return v.isInferred }
	return len(d.parameters) > 0 && (d.isStructural() || d.isProtocol || slices.ContainsFunc(d.parameters, isInferred))
}

// dependencies lists the generic declarations through which one passes a parameter.
func (in *inference) dependencies(symbol int) (named []int) {
	if d := in.bySymbol[ir.Symbol(symbol)]; d == nil || !in.isWorkedOut(d) {
		return nil
	}
	for _, t := range in.class(ir.Symbol(symbol)).Types() {
		for stop, above := range in.Program.Walk(t) {
			for i := 0; holdsParameters(stop.Symbol) && i < len(above); i++ {
				if above[i].Symbol >= 0 {
					named = append(named, int(above[i].Symbol))
				}
			}
		}
	}
	slices.Sort(named)
	return slices.Compact(named)
}

// workOut finds the least uses that some declarations bear out. A class that uses a parameter nowhere is then covariant in it.
func (in *inference) workOut(members []*declaration) {
	in.grow(members)
	for _, d := range members {
		for place, r := range in.reaches[d.symbol] {
			if r.possible == ir.Unused && !d.isStructural() {
				in.reaches[d.symbol][place] = reach{possible: ir.Forwards, cause: "a parameter that nothing uses"}
			}
		}
	}
	in.grow(members)
}

func (in *inference) grow(members []*declaration) {
	for grew := true; grew; {
		grew = false
		for _, d := range members {
			for place, found := range in.uses(d) {
				before := in.reaches[d.symbol][place]
				after := before.with(found)
				in.reaches[d.symbol][place] = after
				grew = grew || after.sure != before.sure || after.possible != before.possible
			}
		}
	}
}

// uses adds up how a declaration uses each of its parameters.
func (in *inference) uses(d *declaration) []reach {
	w := &useWalk{inference: in, owner: d, found: make([]reach, len(d.parameters))}
	class := in.class(d.symbol)
	if class.Body != nil {
		w.visit(class.Body, exactly(ir.Forwards))
	}
	for _, key := range class.Keys {
		w.visit(key.Type, exactly(key.Use()))
	}
	if d.isStructural() || d.binding.Kind != scopes.Class {
		return w.found
	}
	for _, base := range class.Bases {
		w.visit(base, exactly(ir.Forwards))
	}
	for _, member := range class.Members {
		r := exactly(member.Access.Use())
		if isPrivate(member.Name) || member.Access == ir.SharedMethod || member.Access == ir.SharedField {
			r = r.unsure("whether the member " + member.Name + " counts")
		}
		w.visit(member.Type, r)
	}
	for _, constructor := range d.binding.Body().Bindings("__new__") {
		if constructor.Kind == scopes.Function {
			for _, parameter := range in.parametersIn(d.setting().at(constructor.Header()), annotationsOf(constructor.Statement)...) {
				w.visit(parameter, exactly(ir.BothWays).unsure("whether __new__ counts"))
			}
		}
	}
	return w.found
}

// holdsParameters reports whether a symbol is a parameter, or Self, which holds them all.
func holdsParameters(symbol ir.Symbol) bool {
	return symbol.Form() == ir.ParamForm || symbol == ir.Self
}

func isPrivate(name string) bool {
	return strings.HasPrefix(name, "_") && !strings.HasSuffix(name, "__")
}

// A useWalk goes through the types of one declaration.
type useWalk struct {
	*inference
	owner *declaration
	found []reach
}

func (w *useWalk) visit(t ir.Type, r reach) {
	symbol := t[0]
	switch {
	case symbol.Form() == ir.ParamForm:
		w.found[symbol.Number()] = w.found[symbol.Number()].with(r)
	case symbol == ir.Self && r.possible&ir.Backwards != 0:
		for place := range w.found {
			w.found[place] = w.found[place].with(exactly(ir.BothWays).unsure("whether Self counts where it is taken"))
		}
	}
	arguments := w.Program.Arguments(t)
	for place, argument := range arguments {
		if slices.ContainsFunc(argument, holdsParameters) {
			w.visit(argument, r.then(w.within(symbol, arguments, place)))
		}
	}
}

// within is the reach of one argument within its symbol.
func (w *useWalk) within(symbol ir.Symbol, arguments []ir.Type, place int) reach {
	forwards := exactly(ir.Forwards)
	switch symbol.Form() {
	case ir.ClassForm:
		return w.withinDeclared(symbol, place)
	case ir.FunctionForm:
		return exactly(ir.Usage(nil).Of(symbol, place))
	case ir.UnionForm:
		if w.mayBeAbsorbed(arguments, place) {
			return forwards.unsure("whether one item of a union absorbs another")
		}
	case ir.TupleForm:
		if slices.ContainsFunc(arguments, func(item ir.Type) bool { return slices.Contains(item, ir.Bottom) }) {
			return forwards.unsure("whether a tuple that holds Never is Never")
		}
	case ir.OverloadForm:
		return forwards.unsure("whether one overload makes up for another")
	case ir.GenericForm:
		return forwards.unsure("whether a type variable of a method makes up for the parameter")
	case ir.GuardedForm:
		return guardedReach(place)
	case ir.MetatypeForm:
	case ir.ParamForm, ir.TopForm, ir.BottomForm, ir.VariableForm, ir.DynamicForm, ir.SelfForm:
		// These have no arguments.
	}
	return forwards
}

// guardedReach is that of Self, of the annotation of self, or of the method.
func guardedReach(place int) reach {
	const cause = "whether a method with an annotated self counts"
	if place < 2 {
		return exactly(ir.BothWays).unsure(cause)
	}
	return exactly(ir.Forwards).unsure(cause)
}

func (w *useWalk) withinDeclared(symbol ir.Symbol, place int) reach {
	const circular = "how a cycle of classes is resolved"
	class := w.class(symbol)
	d := w.bySymbol[symbol]
	switch {
	case class.Kind == ir.Opaque:
		return exactly(ir.BothWays).unsure("what subc does not know (" + class.Doubt + ")")
	case d == nil || class.Kind == ir.Nominal && !d.parameters[place].isInferred:
		return exactly(class.Parameter(place).Variance.Use())
	}
	r := w.reaches[symbol][place]
	switch {
	case class.Kind == ir.Protocol && !d.parameters[place].isInferred:
		return r.with(exactly(d.parameters[place].variance.Use()).unsure("whether the declared variance of " + d.binding.Name + " counts"))
	case class.Kind != ir.Nominal:
		return r
	case w.cycle[symbol] && w.classes > 1:
		return exactly(ir.BothWays).unsure(circular)
	case w.cycle[symbol]:
		return r.unsure(circular)
	default:
		return r
	}
}

// mayBeAbsorbed reports whether another item of a union may be above the one at a place, whatever the parameters are.
func (w *useWalk) mayBeAbsorbed(items []ir.Type, place int) bool {
	const mostItems = 64
	for i, other := range items {
		if i != place && (len(items) > mostItems || w.mayAbsorb(other[0], items[place][0])) {
			return true
		}
	}
	return false
}

// mayAbsorb goes by the heads of two items.
func (w *useWalk) mayAbsorb(other, item ir.Symbol) bool {
	isClass := other >= 0 && w.class(other).Kind.IsClass()
	switch {
	case isClass && (w.class(other).Kind == ir.Literal || w.Entries[other].Name == "None"):
		return false
	case item.Form() == ir.ParamForm && w.class(w.owner.symbol).Kind == ir.Nominal:
		// Only what may be as wide as object absorbs a class's own parameter.
		isNarrow := other.Form() == ir.ParamForm || other.Form() == ir.TupleForm || other.Form() == ir.FunctionForm
		return !isClass && !isNarrow && (other < 0 || w.class(other).Role != ir.Promotion)
	case !isClass:
		return true
	case item.Form() == ir.FunctionForm:
		return false
	case item.Form() == ir.TupleForm, w.Program.Is(item, ir.Variadic):
		return w.class(other).Arity() > 0
	case item < 0 || !w.class(item).Kind.IsClass():
		return true
	default:
		inherits := func(ancestor ir.Type) bool { return ancestor[0] == other || w.Program.Is(ancestor[0], ir.Opaque) }
		return item == other || slices.ContainsFunc(w.ancestors[item], inherits)
	}
}

// settle gives a class or a protocol its variances, and says which of them are not sure.
func (in *inference) settle(d *declaration) {
	parameters := slices.Clone(in.class(d.symbol).Parameters)
	var uncertain []ir.Uncertainty
	for place, v := range d.parameters {
		variances, cause := in.possibleVariances(d, place)
		if v.isInferred {
			parameters[place].Variance = variances[len(variances)-1]
		}
		if cause != "" {
			reason := "the variance of " + v.binding.Name + " in " + d.binding.Name + " turns on " + cause
			if line := in.Entries[d.symbol].Line; line > 0 {
				reason = scopes.AtLine(line, "%s", reason)
			}
			uncertain = append(uncertain, ir.Uncertainty{Place: place, Variances: variances, Reason: reason})
		}
	}
	class := in.class(d.symbol)
	class.SetParameters(parameters...)
	class.Uncertain = uncertain
}

// possibleVariances has a cause if there are several, or if members and variance could give a protocol's users two answers.
func (in *inference) possibleVariances(d *declaration, place int) (variances []ir.Variance, cause string) {
	v := d.parameters[place]
	if !v.isInferred && !d.isProtocol {
		return in.declaredVariance(d, place)
	}
	r := in.reaches[d.symbol][place]
	variances = r.variances()
	switch {
	case d.isProtocol && r.sure == ir.Unused && builtInName(d.binding) != "":
		return []ir.Variance{v.variance}, "a parameter that its members do not use"
	case !v.isInferred && (builtInName(d.binding) != "" || r.sure != ir.Unused && slices.Contains(variances, v.variance)):
		return []ir.Variance{v.variance}, ""
	case !v.isInferred && !slices.Contains(variances, v.variance):
		return append(variances, v.variance), "whether its members or its declaration count, which disagree"
	case len(variances) > 1, d.isProtocol && r.sure == ir.Unused:
		return variances, r.cause
	}
	if r.sure == ir.Unused {
		in.Entries[d.symbol].HasUnusedParameter = true
	}
	return variances, ""
}

// declaredVariance doubts a variance that a base of the class does not allow.
func (in *inference) declaredVariance(d *declaration, place int) (variances []ir.Variance, cause string) {
	declared := d.parameters[place].variance
	in.cycle = nil
	w := &useWalk{inference: in, owner: d, found: make([]reach, len(d.parameters))}
	for _, base := range in.class(d.symbol).Bases {
		w.visit(base, exactly(ir.Forwards))
	}
	if w.found[place].sure&^declared.Use() != 0 {
		return []ir.Variance{declared, ir.Invariant}, "whether its bases or its declaration count, which disagree"
	}
	return []ir.Variance{declared}, ""
}
