package ir

import (
	"fmt"

	"github.com/subtyping-machines/subc/ir/internal/scan"
)

// A fault is a breach of well-formedness. The parser maps it back to a line.
type fault struct {
	rule    ruleID
	message string
}

// ruleID names a base of a class.
type ruleID struct {
	class Symbol
	base  int
}

func (f *fault) Error() string { return f.message }

// Validate returns every breach of well-formedness in one multierror, or nil.
// A well-formed table has no inheritance cycle, reaches no class with two
// different arguments, and uses each parameter only where its variance allows.
func (p *Program) Validate() error {
	_, err := p.Hierarchy()
	return err
}

// shapeErrors finds what only a hand-built Program can get wrong. The other
// checks assume that there is none.
func (p *Program) shapeErrors() []error {
	var errs []error
	named := make(map[string]bool, len(p.Classes))
	for _, class := range p.Classes {
		if named[class.Name] {
			errs = append(errs, fmt.Errorf("two classes are named %q", class.Name))
		}
		named[class.Name] = true
		if class.Variance > Invariant {
			errs = append(errs, fmt.Errorf("class %q has no known variance", class.Name))
		}
		for i, base := range class.Bases {
			if !p.wellShaped(base, !class.Nullary) || base[0] < 0 {
				errs = append(errs, fmt.Errorf("base %d of class %q is not a class type", i+1, class.Name))
			}
		}
	}
	for i, query := range p.Queries {
		if err := p.ValidateQuery(query); err != nil {
			errs = append(errs, fmt.Errorf("query %d: %w", i+1, err))
		}
	}
	return errs
}

// ValidateQuery checks that both sides of a query are closed types over the table.
func (p *Program) ValidateQuery(q Query) error {
	for _, side := range []Type{q.Sub, q.Super} {
		if !p.wellShaped(side, false) {
			return fmt.Errorf("%v is not a chain of unary classes that ends in a nullary class or Top", side)
		}
	}
	return nil
}

func (p *Program) wellShaped(t Type, mayBeOpen bool) bool {
	for i, symbol := range t {
		if symbol < Top || int(symbol) >= len(p.Classes) || symbol == Param && !mayBeOpen {
			return false
		}
		if ends := symbol < 0 || p.Classes[symbol].Nullary; ends != (i == len(t)-1) {
			return false
		}
	}
	return len(t) > 0
}

func (p *Program) varianceFaults() []error {
	var errs []error
	for c, class := range p.Classes {
		for b, base := range class.Bases {
			if !base.Open() || class.Variance == Invariant {
				continue
			}
			if position := p.PositionOfEnd(base); position != class.Variance {
				errs = append(errs, &fault{ruleID{Symbol(c), b}, fmt.Sprintf(
					`%s is %s, but its parameter stands at a position that is %s in %s; "invariant %[1]s" would allow it`,
					p.name(Symbol(c)), class.Variance, position, p.FormatType(base))})
			}
		}
	}
	return errs
}

// Inheritance is Hierarchy for a table that may misuse a variance, or reach a
// class with two arguments, of which the first then counts.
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
	hierarchy, errs := p.inherit()
	if errs = append(errs, p.varianceFaults()...); len(errs) > 0 {
		return nil, scan.Join(errs)
	}
	return hierarchy, nil
}
