package ir

import (
	"errors"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/internal/scan"
)

// A Fault is a way in which a table can be ill-formed.
type Fault string

// The faults.
const (
	AgainstVariance       Fault = "a parameter against its variance"
	MemberAgainstVariance Fault = "a parameter against its variance in a member"
	TwoArguments          Fault = "a class reached with two arguments"
	InheritanceCycle      Fault = "a class that is its own ancestor"
	OnlyItself            Fault = "an alias that is only itself"
	Overriding            Fault = "a member that overrides another"
)

// A fault is a breach of well-formedness. The parser maps it back to a line.
type fault struct {
	// kind is empty for a limit.
	kind    Fault
	rule    ruleID
	message string
}

// ruleID names one of a class's Types: a base, a member or the body.
type ruleID struct {
	class Symbol
	base  int
}

func (f *fault) Error() string { return f.message }

// Validate returns every breach of well-formedness in one multierror, or nil.
// A well-formed table has no inheritance cycle, reaches no class with two
// different arguments, uses each parameter only where its variance allows,
// overrides no member, and has an alias recur only under a class, protocol, tuple or function.
func (p *Program) Validate() error {
	_, err := p.Hierarchy()
	return err
}

// Faults lists the ways in which a table is ill-formed, each once.
func (p *Program) Faults() (kinds []Fault) {
	if len(p.shapeErrors()) > 0 {
		return nil
	}
	_, errs := p.faults()
	for _, err := range errs {
		if breach, _ := errors.AsType[*fault](err); breach.kind != "" && !slices.Contains(kinds, breach.kind) {
			kinds = append(kinds, breach.kind)
		}
	}
	return kinds
}

// FaultsByClass lists the faults of each declaration that has any. Every class on an inheritance cycle has that fault.
func (p *Program) FaultsByClass() map[Symbol][]Fault {
	byClass := map[Symbol][]Fault{}
	if len(p.shapeErrors()) > 0 {
		return byClass
	}
	_, errs := p.faults()
	for _, err := range errs {
		breach, _ := errors.AsType[*fault](err)
		if breach.kind != "" && breach.kind != InheritanceCycle {
			byClass[breach.rule.class] = append(byClass[breach.rule.class], breach.kind)
		}
	}
	cycles := cyclesOf(len(p.Classes), func(heir int) (bases []int) {
		for _, base := range p.Classes[heir].Bases {
			bases = append(bases, int(base[0]))
		}
		return bases
	})
	for class, cycle := range cycles {
		if cycle != 0 {
			byClass[Symbol(class)] = append(byClass[Symbol(class)], InheritanceCycle)
		}
	}
	return byClass
}

func (p *Program) faults() (*Hierarchy, []error) {
	hierarchy, errs := p.inherit()
	return hierarchy, slices.Concat(errs, p.varianceFaults(), p.overridingFaults(hierarchy), p.aliasFaults())
}

func (p *Program) varianceFaults() (errs []error) {
	within := p.Usage().Of
	for c := range p.Classes {
		class := &p.Classes[c]
		if !class.Kind.IsClass() || class.Nullary || class.AsWritten {
			continue
		}
		for i, t := range class.Types() {
			reported := false
			p.Spread(t, class.useOfType(i), within, func(symbol Symbol, use Use) {
				if symbol.Form() == ParamForm && !reported && use&^class.Parameter(symbol.Number()).Variance.Use() != 0 {
					reported = true
					errs = append(errs, p.varianceFault(ruleID{Symbol(c), i}, symbol.Number(), use.Variance()))
				}
			})
		}
	}
	return errs
}

func (p *Program) varianceFault(rule ruleID, place int, position Variance) error {
	class, name := &p.Classes[rule.class], p.name(rule.class)
	kind, where := AgainstVariance, ""
	if member := rule.base - len(class.Bases); member >= 0 && member < len(class.Members) {
		kind = MemberAgainstVariance
		where = "the member " + identifier(class.Members[member].Name)
	} else {
		where = p.formatIn(rule.class, class.Types()[rule.base])
	}
	parameter := class.Parameter(place)
	if class.Kind == ByUse {
		const format = `%s is %s, but its parameter stands at a position that is %s in %s; "invariant %[1]s" would allow it`
		return &fault{kind, rule, fmt.Sprintf(format, name, parameter.Variance, position, where)}
	}
	return &fault{kind, rule, fmt.Sprintf("%s of %s is %s, but stands at a position that is %s in %s; "+
		"without its mark it could stand anywhere",
		identifier(parameter.Name), name, parameter.Variance, position, where)}
}

func (p *Program) overridingFaults(hierarchy *Hierarchy) (errs []error) {
	mustNotOverride := func(c Class) bool { return !c.AsWritten && len(c.Bases)+len(c.Members) > 0 }
	if !slices.ContainsFunc(p.Classes, mustNotOverride) {
		return nil
	}
	repeated := p.membersWithRepeatedNames()
	if !slices.ContainsFunc(repeated, func(members []Member) bool { return len(members) > 0 }) {
		return nil
	}
	for c := range p.Classes {
		class, owners := &p.Classes[c], map[string]Symbol{}
		if class.AsWritten {
			continue
		}
		for _, ancestor := range hierarchy.Ancestors[c] {
			for _, member := range repeated[ancestor[0]] {
				if owner, taken := owners[member.Name]; taken && owner != ancestor[0] && len(class.Bases) > 1 {
					errs = append(errs, &fault{Overriding, ruleID{Symbol(c), len(class.Bases) - 1},
						fmt.Sprintf("%s inherits a member %s from both %s and %s",
							p.name(Symbol(c)), identifier(member.Name), p.name(owner), p.name(ancestor[0]))})
				}
				owners[member.Name] = ancestor[0]
			}
		}
		for i, member := range class.Members {
			if owner, taken := owners[member.Name]; taken && member.Access != WriteOnly {
				errs = append(errs, &fault{Overriding, ruleID{Symbol(c), len(class.Bases) + i},
					fmt.Sprintf("%s has a member %s already, and none can be overridden", p.name(owner), identifier(member.Name))})
			}
			owners[member.Name] = Symbol(c)
		}
	}
	return errs
}

// membersWithRepeatedNames lists for each class the only members that could be overridden.
func (p *Program) membersWithRepeatedNames() [][]Member {
	counts := map[string]int{}
	for _, class := range p.Classes {
		for _, member := range class.Members {
			counts[member.Name]++
		}
	}
	repeated := make([][]Member, len(p.Classes))
	for c, class := range p.Classes {
		for _, member := range class.Members {
			if counts[member.Name] > 1 {
				repeated[c] = append(repeated[c], member)
			}
		}
	}
	return repeated
}

func (p *Program) aliasFaults() (errs []error) {
	if !slices.ContainsFunc(p.Classes, func(c Class) bool { return c.Kind == Alias }) {
		return nil
	}
	exposed := p.Exposure()
	for c, cycle := range cyclesOf(len(p.Classes), func(from int) (to []int) {
		if !p.Is(Symbol(from), Alias) {
			return nil
		}
		for _, symbol := range exposed(p.Classes[from].Body) {
			if p.Is(symbol, Alias) {
				to = append(to, int(symbol))
			}
		}
		return to
	}) {
		if cycle > 0 {
			const format = "the alias %s is only itself: it may recur only under a class, a protocol, a tuple or a function"
			errs = append(errs, &fault{OnlyItself, ruleID{Symbol(c), 0}, fmt.Sprintf(format, p.name(Symbol(c)))})
		}
	}
	return errs
}

// Inheritance is Hierarchy for a table that may have faults. Of a class
// that is reached with two arguments, the first then counts.
func (p *Program) Inheritance() (*Hierarchy, error) {
	if errs := p.shapeErrors(); len(errs) > 0 {
		return nil, scan.Join(errs)
	}
	hierarchy, _ := p.inherit()
	return hierarchy, nil
}

// Hierarchy validates the program and works out its transitive inheritance.
func (p *Program) Hierarchy() (*Hierarchy, error) {
	if errs := p.shapeErrors(); len(errs) > 0 {
		return nil, scan.Join(errs)
	}
	hierarchy, errs := p.faults()
	if len(errs) > 0 {
		return nil, scan.Join(errs)
	}
	return hierarchy, nil
}
