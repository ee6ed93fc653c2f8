package cases

import (
	"math/rand/v2"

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
		low, high := make(ir.Type, 1+class.Arity()), make(ir.Type, 1+class.Arity())
		place := 1 + random.IntN(class.Arity())
		low[0], low[place], high[0], high[place] = ir.Symbol(c), heir, ir.Symbol(c), parent
		queries = append(queries, ir.Query{Sub: low, Super: high}, ir.Query{Sub: high, Super: low})
	}
	return queries
}
