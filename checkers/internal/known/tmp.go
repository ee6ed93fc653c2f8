package known

import "github.com/subtyping-machines/subc/checkers"

func mypy() []Cause {
	return []Cause{{Title: "invariance is checked by a subtyping that never ends", Fits: func(f Failure) bool { return f.Actual == checkers.Overflow && f.mutuallyEndless() }}}
}
func pyright() []Cause {
	return []Cause{{Title: "a base class that names a subclass spoils the method order", Fits: says("consistent method ordering")}}
}
func ty() []Cause { return nil }
func pyrefly() []Cause {
	return []Cause{{Title: "annotations are cut off at 20 levels", Fits: func(f Failure) bool { return f.Actual == checkers.Accept && f.nesting() > 20 }}}
}
func zuban() []Cause {
	return []Cause{{Title: "a base class that names a subclass is taken for a cycle", Fits: says("possible cyclic definition"), Detour: layered}}
}
func javac() []Cause {
	return []Cause{{Title: "mixed wildcards are substituted without capture", Fits: func(f Failure) bool { return f.Actual == checkers.Accept && f.mixesWildcards() }}}
}
