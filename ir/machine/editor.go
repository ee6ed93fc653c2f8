package machine

// An Edit replaces the cell under the head by any number of cells.
type Edit struct {
	// Accept ends the run, and the other fields then mean nothing.
	Accept bool
	To     State
	// Write lists the new cells from left to right. With none, the cell is deleted.
	Write []Symbol
	// Move is Left or Right: the head goes to the cell on that side of the new ones.
	Move Move
}

// An Editor is a deterministic machine whose steps may insert and delete cells.
type Editor struct {
	// Machine holds the names, the start, the input alphabet and the reference, but no rules.
	Machine *Machine
	// Step gives the edit for a state and a symbol, or false to reject. It may add
	// names to Machine, so that only the states and symbols that a run can meet are ever made.
	Step func(State, Symbol) (Edit, bool)
}
