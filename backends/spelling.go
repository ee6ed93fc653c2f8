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
	// Fits returns ErrUnchanged or ErrUnspellable, perhaps wrapped, or nil.
	Fits  func(program *ir.Program) error
	Spell func(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options Options) (string, []Span)
}

// The reasons why a spelling does not apply to a program.
var (
	// ErrUnchanged means that the program would be the Declared one, which Emit then gives.
	ErrUnchanged = errors.New("has nothing to change")
	// ErrUnspellable means that the spelling could change an answer.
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

// Fits says why a spelling does not apply to a well-formed program in a style, or returns nil.
func (l Language) Fits(program *ir.Program, style Style, spelling Spelling) error {
	variant := l.variant(spelling)
	switch {
	case !l.Spells(spelling):
		return fmt.Errorf("%s has no %s spelling", l.Name, spelling)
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
