// Package pushdown is pushdown automata: a search as their reference, and their grammar.
//
// A variable of the grammar is a triple [p X q]: the words that lead from state p to state q, and take just X off the stack.
// A move from p to r that reads a and pops X gives the rule [p X r] -> a. If it also pushes Y, it gives [p X q] -> a [r Y q],
// for each state q in which Y can come off. Only the triples that a run can reach are made.
package pushdown

// A Move reads some letters and replaces the top of the stack. The first symbol of Pop and of Push is the topmost.
type Move struct {
	From, To  int
	Read      []int
	Pop, Push []rune
}

// Bottom is what the stack holds at the start.
const Bottom = 'Z'

// An Automaton accepts with all input read, in a final state or else with an empty stack.
type Automaton struct {
	States  int
	Start   int
	Final   map[int]bool
	Moves   []Move
	ByStack bool
	// LongNames holds those of the stack symbols that are not their own character.
	LongNames map[rune]string
}
