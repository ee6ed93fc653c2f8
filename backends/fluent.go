package backends

import (
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/kind"
)

// An API is a library whose chains of calls type-check if and only if they spell a word.
//
// Without States, each call wraps one cell around the chain's type, and the last puts the query. So the
// last letter is outermost, and the table must be one that takes its word backwards.
type API struct {
	// Name is the library's, as a lower-case identifier. Package is for the languages that have one, and may be empty.
	Name, Package string
	// About holds lines for the header. They may be any text.
	About []string
	// Table has one query, for the empty word.
	Table   *ir.Program
	Methods []Method
	// Rules, if set, is a grammar of the words over the methods, against which a chain is also checked at run time.
	Rules []kind.Rule
	// Types holds those that the grammar declares.
	Types []kind.Type
	// States, if set, asks for a class for each of them. Table, Rules and what the methods wrap are then not used.
	States []kind.State
}

// A Method is a letter, and the classes that it puts around the supertype of the query.
type Method struct {
	kind.Letter
	Wraps ir.Type
}
