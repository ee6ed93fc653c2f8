package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/backends"
)

type styleFlag struct {
	Style keyword `group:"Encoding" enum:"subtyping,stepped" default:"subtyping" help:"subtyping (default) asks one deep question. stepped makes a call for each level, for checkers that give up early."`
}

func (f styleFlag) style() backends.Style { return backends.Style(f.Style) }

type fuelFlag struct {
	Fuel count `group:"Encoding" placeholder:"N" help:"The number of calls in a program of --style stepped (default: as many as the run needs)."`
}

func (f fuelFlag) check(style backends.Style, languages ...backends.Language) error {
	if f.Fuel > 0 && style == backends.Subtyping {
		return errors.New("--fuel needs --style stepped")
	}
	for _, language := range languages {
		if language.Has(backends.Stepped) && int64(f.Fuel) > int64(language.FuelLimit()) {
			return fmt.Errorf("--fuel can be at most %d in %s", language.FuelLimit(), language.Name)
		}
	}
	return nil
}

// spellingFlag is for the commands that take one spelling.
type spellingFlag struct {
	Spelling keyword `group:"Encoding" enum:",declared,inferred,structural,builtin" default:"" placeholder:"NAME" help:"Which part of the language is used: classes with declared (default) or inferred variance, structural types, or builtin ones."`
}

func (f spellingFlag) spelling() backends.Spelling {
	return cmp.Or(backends.Spelling(f.Spelling), backends.Declared)
}

type spellingsFlag struct {
	Spelling []keyword `group:"Encoding" enum:"declared,inferred,structural,builtin,all" default:"declared" placeholder:"NAME" help:"Which parts of the language are used: any of declared (default) and inferred variance, structural types and builtin ones, or all."`
}

// spellings leaves out of "all" those that mean nothing in the stepped style.
func (f spellingsFlag) spellings(style backends.Style) (spellings []backends.Spelling) {
	for _, spelling := range backends.Spellings() {
		isInStyle := style != backends.Stepped || spelling == backends.Declared
		if slices.Contains(f.Spelling, keyword(spelling)) || slices.Contains(f.Spelling, "all") && isInStyle {
			spellings = append(spellings, spelling)
		}
	}
	return spellings
}
