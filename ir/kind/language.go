package kind

// A Language is a set of words, as a context-free grammar without useless symbols.
type Language struct {
	// Letters describes the machine's symbols from 1 up.
	Letters []Letter
	// Rules are for the variables from 0 up, of which 0 is the start.
	Rules []Rule
	// Variables holds their names.
	Variables []string
	// Types and StateNames are what the grammar declares for a library.
	Types      []Type
	StateNames []StateName
	// Text returns the grammar as it was read, in subc's own form.
	Text func() string
}

// A Letter is a terminal, with what a grammar says about it.
type Letter struct {
	Name       string
	Parameters []Parameter
	Comments   []string
}

// A Parameter has one of the types string, int, float and bool, or a declared one.
type Parameter struct {
	Name, Type string
	// Variadic is only ever set on a letter's last.
	Variadic bool
}

// A Type is one of the user's own.
type Type struct {
	Name string
	// Spellings holds its qualified name in each language that has one.
	Spellings map[string]string
}

// A StateName is the one that the user has chosen for the state after some calls.
type StateName struct {
	Name  string
	Calls []string
	// Refuse returns an error at its place in the file.
	Refuse func(why string) error
}

// A Rule rewrites a variable. On its right, a variable is itself, and letter i is ^i, which is negative.
type Rule struct {
	Left  int
	Right []int
}
