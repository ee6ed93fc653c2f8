package emit

import (
	"math"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/ir"
)

// WidestOnJVM keeps a class's signature within the 65,535 bytes that a class file has for it.
const WidestOnJVM = 48

// SplitWide lets each class with more than so many bases inherit them in groups,
// through helper classes. Inheritance is transitive, so neither verdict nor depth changes.
func SplitWide(program *ir.Program, widest int) *ir.Program {
	split := &ir.Program{Classes: slices.Clone(program.Classes), Queries: program.Queries}
	for c := 0; c < len(split.Classes); c++ {
		class := split.Classes[c]
		for bases := DistinctBases(class); len(bases) > widest; bases = split.Classes[c].Bases {
			split.Classes[c].Bases = nil
			for group := range slices.Chunk(bases, min(int(math.Sqrt(float64(len(bases))))+1, widest)) {
				helper := ir.Symbol(len(split.Classes))
				split.Classes = append(split.Classes, ir.Class{
					Name:       class.Name + "_bases" + strconv.Itoa(int(helper)),
					Nullary:    class.Nullary,
					Variance:   class.Variance,
					Parameters: class.Parameters,
					Bases:      group,
				})
				split.Classes[c].Bases = append(split.Classes[c].Bases, split.Self(helper))
			}
		}
	}
	return split
}
