package cases

import (
	"math/rand/v2"
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// varianceQueries asks of each generic class with members or bases whether one argument may go up, and whether down.
// Those are the classes whose variance a checker has to work out, and few other queries turn on it.
func varianceQueries(random *rand.Rand, table *ir.Program) (queries []ir.Query) {
	const parent, heir = 0, 1
	for c := range table.Classes {
		class := &table.Classes[c]
		if class.Kind != ir.Nominal || class.Arity() == 0 || len(class.Types()) == 0 {
			continue
		}
		low := make(ir.Type, 1+class.Arity())
		low[0] = ir.Symbol(c)
		high := slices.Clone(low)
		place := 1 + random.IntN(class.Arity())
		low[place] = heir
		high[place] = parent
		queries = append(queries, ir.Query{Sub: low, Super: high}, ir.Query{Sub: high, Super: low})
	}
	return queries
}
