// Package backends defines what a backend takes and gives: a class table and
// queries in; source text and the lines of each query out. Each language is a
// sub-package, and package targets lists them.
package backends

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sort"

	"github.com/subtyping-machines/subc/ir"
)

// A Style is a way to make a checker carry out the deductions.
type Style string

// The styles.
const (
	// Subtyping leaves the whole derivation to one subtype check.
	Subtyping Style = "subtyping"
	// Stepped makes one overloaded call for each Var. The number of calls is
	// fixed in the program, so this style is bounded.
	Stepped Style = "stepped"
)

// MaxFuel is the largest number of calls for one query, unless the language bears more.
const MaxFuel = 200_000

// Options adjust the emitted program. The zero value is the Subtyping style.
type Options struct {
	Style Style
	// Spelling is Declared if it is empty.
	Spelling Spelling
	// Narrow asks C# to trade depth for width, for a compiler that pays for every base and has no limit on depth.
	Narrow bool
	// IllFormed lets through a table with an ir.Fault, to see whether a checker does too.
	IllFormed bool
	// Fuel holds the number of calls for each query of the Stepped style.
	Fuel []int
	// Name is the file's name without its extension.
	Name string
	// About holds lines for the header, and Labels a comment for each query.
	// Both may be any text.
	About, Labels []string
	// Terse leaves out of the header what the program means and how to check it.
	Terse bool
	// Command, if set, gives the header the command that checks a file, in place of the usual checker's.
	Command func(fileName string) []string
}

// A Program is emitted source text.
type Program struct {
	FileName string
	Source   string
	Style    Style
	Queries  []Span
	// Reaching is set only for a user's own file. It lists the queries that lead to a declaration on a line.
	Reaching func(line int) []int
}

// QueryAt finds the query to which a line belongs.
func (p *Program) QueryAt(line int) (query int, found bool) {
	query = sort.Search(len(p.Queries), func(i int) bool { return max(p.Queries[i].Last, p.Queries[i].Finish) >= line })
	return query, query < len(p.Queries) && line >= p.Queries[query].First
}

// A Span is the lines of one query, counted from 1.
type Span struct {
	// First and Last bound the lines on which a type mismatch rejects the query.
	First, Last int
	// Finish, in the Stepped style, is the line that fails if the calls end
	// before the derivation does. It comes after Last.
	Finish int
	// Sub and Super, are the two types as the program spells them. They are empty in the Stepped style,
	// and in Python, whose reader can say more about a query.
	Sub, Super string
}

// A Fault is a way in which a table can be ill-formed.
type Fault = ir.Fault

// Two of the faults. Package ir has them all.
const (
	AgainstVariance Fault = ir.AgainstVariance
	TwoArguments    Fault = ir.TwoArguments
)

// A Language is a backend.
type Language struct {
	Name      string
	Extension string
	// Aliases are other names that people use. The extension without its dot is one too.
	Aliases []string
	Styles  []Style
	// MostFuel, if set, takes the place of MaxFuel.
	MostFuel int
	// Says lists what the language has beyond chains.
	Says []ir.Feature
	// Lacks, if set, names what else a program has that the language cannot say, or returns "".
	Lacks func(program *ir.Program) string
	// Spell returns the source of a well-formed program and the lines of its queries.
	Spell func(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options Options) (string, []Span)
	// Forbids lists the faults of a table for which the language's rules demand an error.
	Forbids []Fault
	// Fluent, if set, spells a library.
	Fluent func(API) (*Program, error)
	// Variants holds the spellings of the Subtyping style other than Declared.
	Variants []Variant
}

// Has reports whether the language can be emitted in a style.
func (l Language) Has(style Style) bool { return slices.Contains(l.Styles, cmp.Or(style, Subtyping)) }

// Emit validates a program and spells it. The output depends on nothing but its arguments.
func (l Language) Emit(program *ir.Program, options Options) (*Program, error) {
	options.Style = cmp.Or(options.Style, Subtyping)
	if !l.Has(options.Style) {
		return nil, fmt.Errorf("%s has no %s style", l.Name, options.Style)
	}
	if options.Style == Stepped && len(options.Fuel) != len(program.Queries) {
		return nil, errors.New("the stepped style needs fuel for each query")
	}
	for _, fuel := range options.Fuel {
		if fuel < 1 || fuel > l.FuelLimit() {
			return nil, fmt.Errorf("the fuel must be 1 to %d calls, not %d", l.FuelLimit(), fuel)
		}
	}
	inherit := program.Hierarchy
	if options.IllFormed {
		inherit = program.Inheritance
	}
	hierarchy, err := inherit()
	if err != nil {
		return nil, err
	}
	spell := l.Spell
	if err := l.Fits(program, options.Style, options.Spelling); err != nil && !errors.Is(err, ErrUnchanged) {
		return nil, err
	} else if variant := l.variant(options.Spelling); variant != nil && err == nil {
		spell = variant.Spell
	}
	emitted := &Program{FileName: cmp.Or(options.Name, "program") + l.Extension, Style: options.Style}
	emitted.Source, emitted.Queries = spell(program, hierarchy, emitted.FileName, options)
	return emitted, nil
}

// Fuel is the default number of calls for a query of the given depth. It is
// rounded up coarsely, so that it says little about the run and nothing about the verdict.
func (l Language) Fuel(depth int64) int {
	needed, unit := depth+depth/8+8, int64(16)
	for unit*16 < needed {
		unit *= 2
	}
	return int(min((needed/unit+1)*unit, int64(l.FuelLimit())))
}

// FuelLimit is the largest number of calls for one query.
func (l Language) FuelLimit() int { return cmp.Or(l.MostFuel, MaxFuel) }

// Fuel is Language.Fuel, for a language that bears MaxFuel.
func Fuel(depth int64) int { return Language{}.Fuel(depth) }
