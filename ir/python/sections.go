package python

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Section is one of Python's typing specification.
type Section struct {
	Chapter, Heading string
	// URL is its address.
	URL string
}

func (s Section) String() string {
	return "typing specification, " + s.Chapter + `: "` + s.Heading + `"`
}

func section(chapter, heading, place string) Section {
	return Section{chapter, heading, "https://typing.python.org/en/latest/spec/" + place}
}

var (
	ofClasses   = section("Type system concepts", "Nominal and structural types", "concepts.html#nominal-and-structural-types")
	ofUnions    = section("Type system concepts", "Union types", "concepts.html#union-types")
	ofAny       = section("Special types in annotations", "Any", "special-types.html#any")
	ofNever     = section("Special types in annotations", "Never", "special-types.html#never")
	ofMetatypes = section("Special types in annotations", "type[]", "special-types.html#type")
	ofLiterals  = section("Literals", "Core behavior", "literal.html#core-behavior")
	ofVariance  = section("Generics", "Variance", "generics.html#variance")
	ofVariables = section("Generics", "Scoping rules for type variables", "generics.html#scoping-rules-for-type-variables")
	ofProtocols = section("Protocols", "Assignability relationships with other types",
		"protocol.html#assignability-relationships-with-other-types")
	ofSelves       = section("Protocols", "Self-types in protocols", "protocol.html#self-types-in-protocols")
	ofCallables    = section("Callables", "Assignability rules for callables", "callables.html#assignability-rules-for-callables")
	ofOverloads    = section("Callables", "Overloads", "callables.html#overloads")
	ofTuples       = section("Tuples", "Type Compatibility Rules", "tuples.html#type-compatibility-rules")
	ofRecords      = section("Typed dictionaries", "Subtyping between TypedDict types", "typeddict.html#subtyping-between-typeddict-types")
	ofMappings     = section("Typed dictionaries", "Subtyping with Mapping", "typeddict.html#subtyping-with-mapping")
	ofDictionaries = section("Typed dictionaries", "Subtyping with dict", "typeddict.html#subtyping-with-dict")
)

// sectionOf returns that of the last step on a path which has one of its own. That two classes are unrelated is seldom the news.
func (m *Module) sectionOf(path []solve.Step) Section {
	path = untilFailure(path)
	for at, step := range slices.Backward(path) {
		if at+1 < len(path) && path[at+1].Part == "the annotation of self" {
			return ofSelves
		}
		if at > 0 && m.takesRecordForMapping(path[at-1]) {
			continue
		}
		if found, has := m.sectionOfStep(step, at); has {
			return found
		}
	}
	return ofClasses
}

func (m *Module) takesRecordForMapping(step solve.Step) bool {
	sub, _ := headsOf(step)
	return step.Rule == solve.Super && m.Program.Is(sub, ir.Record)
}

func (m *Module) sectionOfStep(step solve.Step, level int) (found Section, has bool) {
	p := m.Program
	sub, super := headsOf(step)
	switch {
	case step.Rule == solve.Unchecked:
		return ofAny, true
	case step.BothWays, step.Rule == solve.Unfold:
		return Section{}, false
	case sub.Form() == ir.OverloadForm, super.Form() == ir.OverloadForm:
		return ofOverloads, true
	case p.Is(sub, ir.Record) && p.Is(super, ir.Nominal) && p.Classes[super].Role == ir.OfDictionaries:
		return ofDictionaries, true
	case p.Is(sub, ir.Record) && p.Is(super, ir.Nominal) && p.Classes[super].Role == ir.OfMappings:
		return ofMappings, true
	case p.Is(super, ir.Record):
		return ofRecords, true
	case p.IsTuple(super) && p.IsTuple(sub):
		return ofTuples, true
	case p.IsCallable(super):
		return ofCallables, true
	case step.Rule == solve.Var:
		return ofVariance, true
	case p.Is(super, ir.Protocol):
		return ofProtocols, true
	case super.Form() == ir.MetatypeForm:
		return ofMetatypes, true
	case super.Form() == ir.VariableForm:
		return ofVariables, true
	case level > 0:
		return Section{}, false
	case sub.Form() == ir.UnionForm, super.Form() == ir.UnionForm:
		return ofUnions, true
	case sub == ir.Bottom, super == ir.Bottom:
		return ofNever, true
	default:
		return ofLiterals, p.Is(super, ir.Literal)
	}
}
