package lower

import (
	"context"
	"errors"
	"math"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/machine"
)

// What checkers pay, in seconds: mypy's and javac's costs added, as fitted to
// BB(5) and long palindromes. mcs follows javac. The figures are constants, so
// that every computer picks the same table.
const (
	perRule = 700e-6
	perVar  = 96e-6
	// perBase is for each base of the class that a step leaves.
	perBase = 3e-6
)

const (
	// sweepShare is the part of a long run that sweeps, as measured on BB(5).
	sweepShare = 0.93
	// A machine without input is packed for one very long run, and any other for words of some hundred letters.
	stepsWithoutInput, stepsWithInput = 50e6, 100e3
	// quickLoad is what a table may cost before a word is known to need it: about half of the checkers' start.
	quickLoad = 1.0
)

func nominalSteps(m *machine.Machine) float64 {
	if len(m.Input) == 0 {
		return stepsWithoutInput
	}
	return stepsWithInput
}

// price estimates the seconds that checkers take on a compact table.
func price(r *reach, c code, table *Table, widthOf func(heading) int) float64 {
	var cost, count [2]float64
	for _, v := range r.visits {
		vars, bases := 2, widthOf(v.heading)
		if _, coded := c.numbers[v.read]; coded {
			digits := digitsFor(len(c.numbers), c.base)
			vars, bases = vars+2*digits, bases+digits*c.base
		}
		kind := 0
		if v.sweeps() {
			kind = 1
		}
		cost[kind] = cost[kind] + float64(vars)*perVar + float64(bases)*perBase
		count[kind]++
	}
	perStep := cost[0] / max(count[0], 1)
	if count[1] > 0 {
		perStep = (1-sweepShare)*perStep + sweepShare*cost[1]/count[1]
	}
	return loadPrice(table) + nominalSteps(r.machine)/float64(r.size)*perStep
}

func loadPrice(table *Table) float64 {
	return float64((&ir.Program{Classes: table.Classes}).Rules()) * perRule
}

// cheapestCode returns the compact table without a code, unless one clearly pays.
func cheapestCode(r *reach) *Table {
	const clearly = 0.8
	narrow := 40
	if len(r.machine.Input) > 0 {
		// A short word is mostly turns, and a code would make it deeper by a third.
		narrow = 300
	}
	best := encodeCompact(r, code{})
	if r.editor != nil || r.size == 1 || (&ir.Program{Classes: best.Classes}).Width() <= narrow {
		return best
	}
	toBeat := best.price * clearly
	for _, digits := range []int{2, 3, 4} {
		if table := encodeCompact(r, newCode(r, digits)); table.price < toBeat {
			best, toBeat = table, table.price
		}
	}
	return best
}

// cheapest picks the block size of the compact encoding. With input, the length of the run is
// not known and depth is what fails first, so it takes the largest size that is quick to load.
// Without, it takes the cheapest of the few largest that fit.
func (p packer) cheapest(ctx context.Context) (*Table, error) {
	limits := autoBudget(p.machine)
	if len(p.machine.Input) > 0 {
		limits.rules = int(math.Floor(quickLoad / perRule))
		limits.width = int(math.Floor(quickLoad / perRule))
		return p.largest(ctx, maxPack, limits)
	}
	// Only the first sizes get the whole budget, since most that fail use all of it.
	const generousTries, compared = 6, 2
	var best *Table
	for size, found := maxPack, 0; size > 0 && found < compared; size-- {
		allowed := packedBudget(Compact)
		if size <= maxPack-generousTries {
			allowed.work = limits.work
		}
		table, err := p.try(ctx, size, allowed)
		if _, over := errors.AsType[overBudget](err); over && size > 1 {
			continue
		} else if err != nil {
			return nil, err
		}
		found++
		if best == nil || table.price < best.price {
			best, found = table, 1
		}
	}
	return best, nil
}
