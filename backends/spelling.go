package backends

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// A Spelling is a way to write a class table that keeps the answer to every query.
type Spelling string

// The spellings.
const (
	// Declared has inheritance, and says each class's variance.
	Declared Spelling = "declared"
	// Inferred leaves the checker to work variance out from a class's members.
	Inferred Spelling = "inferred"
	// Structural has no inheritance: a class has a member for each of its supertypes.
	Structural Spelling = "structural"
	// Builtin puts the language's own generic types in place of some classes.
	Builtin Spelling = "builtin"
)

// Spellings lists the spellings.
func Spellings() []Spelling { return []Spelling{Declared, Inferred, Structural, Builtin} }

// A Variant is one language's form of a spelling.
type Variant struct {
	Spelling Spelling
	// Trees says that it is for all that the language says, and not only for chains.
	Trees bool
	// Fits returns ErrUnchanged or ErrUnspellable, perhaps wrapped, or nil.
	Fits  func(program *ir.Program) error
	Spell func(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options Options) (string, []Span)
}

// The reasons why a spelling does not apply to a program.
var (
	// ErrUnchanged means that the program would be the Declared one, which Emit then gives.
	ErrUnchanged = errors.New("has nothing to change")
	// ErrUnspellable means that the language lacks a feature, or that the spelling could change an answer.
	ErrUnspellable = errors.New("cannot keep the answer")
)

func (l Language) variant(spelling Spelling) *Variant {
	if at := slices.IndexFunc(l.Variants, func(v Variant) bool { return v.Spelling == spelling }); at >= 0 {
		return &l.Variants[at]
	}
	return nil
}

// Spells reports whether the language has a spelling.
func (l Language) Spells(spelling Spelling) bool {
	return cmp.Or(spelling, Declared) == Declared || l.variant(spelling) != nil
}

// A lack is an ErrUnspellable that names what is missing.
type lack struct{ who, what string }

func (l lack) Error() string { return l.who + " cannot say " + l.what }
func (lack) Unwrap() error   { return ErrUnspellable }

// phrase names a feature as the object of "cannot say".
func phrase(feature ir.Feature) string {
	switch feature {
	case ir.Many:
		return "several parameters"
	case ir.Bottoms:
		return "Bottom"
	case ir.Aliases:
		return "an alias"
	case ir.Dynamics:
		return "Any"
	case ir.Selves:
		return "Self"
	case ir.Metatypes:
		return "the type of a class, type[]"
	case ir.Signatures:
		return "a signature with names, defaults, type variables or any number of arguments"
	case ir.Overloads:
		return "overloads"
	case ir.Variadics:
		return "a tuple with an unbounded part, or a named tuple"
	case ir.Records:
		return "a TypedDict"
	case ir.Builtins:
		return "what Python's built-in classes add"
	case ir.Accessors:
		return "a setter, a ClassVar or a Final member"
	case ir.Opaques:
		return "a type that subc does not model"
	case ir.Literals, ir.Unions, ir.Tuples, ir.Functions, ir.Members, ir.Protocols, ir.Variables:
	}
	return "a " + string(feature)
}

// firstLack returns the first lack of a language, style or spelling, or nil.
func (l Language) firstLack(program *ir.Program, style Style, variant *Variant) error {
	features := program.Features()
	if len(features) == 0 {
		return nil
	}
	// What only Python has is named first, since it brings other features with it.
	ofPython := slices.DeleteFunc(slices.Clone(features), func(feature ir.Feature) bool { return slices.Contains(ir.TextFeatures(), feature) })
	for _, feature := range slices.Concat(ofPython, features) {
		if !slices.Contains(l.Says, feature) {
			return lack{l.Name, phrase(feature)}
		}
	}
	if style == Stepped {
		return lack{"the stepped style", phrase(features[0])}
	}
	if variant != nil && !variant.Trees {
		return lack{"the " + string(variant.Spelling) + " spelling", phrase(features[0])}
	}
	if l.Lacks != nil {
		if what := l.Lacks(program); what != "" {
			return lack{l.Name, what}
		}
	}
	return nil
}

// Fits says why the language or a spelling does not apply to a well-formed program in a style, or returns nil.
func (l Language) Fits(program *ir.Program, style Style, spelling Spelling) error {
	variant := l.variant(spelling)
	if !l.Spells(spelling) {
		return fmt.Errorf("%s has no %s spelling", l.Name, spelling)
	}
	switch err := l.firstLack(program, style, variant); {
	case err != nil:
		return err
	case variant == nil:
		return nil
	case style == Stepped:
		return fmt.Errorf("the %s spelling %w in the stepped style, which has no variance and no inheritance", spelling, ErrUnchanged)
	}
	if err := variant.Fits(program); err != nil {
		return fmt.Errorf("the %s spelling %w", spelling, err)
	}
	return nil
}
