package notation

import (
	"slices"
	"strings"
)

// A module is some names that a program may import from it.
type module struct{ name, exports string }

var modules = []module{
	{"collections.abc", "AsyncIterable AsyncIterator Awaitable Callable Collection Container Coroutine Generator Hashable ItemsView " +
		"Iterable Iterator KeysView Mapping MutableMapping MutableSequence MutableSet Reversible Sequence Sized ValuesView"},
	{"enum", "Enum Flag IntEnum IntFlag StrEnum auto"},
	{"typing", "TYPE_CHECKING AbstractSet Any ClassVar Concatenate Final Generic Literal LiteralString NamedTuple Never NotRequired " +
		"Protocol Self SupportsFloat SupportsIndex SupportsInt TypeAlias TypeAliasType TypeVar assert_never overload"},
	// Those of Python 3.12 have no read-only or extra items.
	{"typing_extensions", "ReadOnly TypedDict"},
}

func importable() (names []string) {
	for _, m := range modules {
		names = append(names, strings.Fields(m.exports)...)
	}
	return names
}

// Preamble returns what must stand before some code whose annotations may name what comes later.
func (n *Notation) Preamble(code string) []string {
	return append([]string{"from __future__ import annotations", ""}, n.Imports(code)...)
}

// Imports returns those of just the names that some code uses, and the Default if it has one.
// If the code is to run, what Python 3.11 lacks is imported for the checkers alone.
func (n *Notation) Imports(code string) []string {
	used := n.namesIn(code)
	used["Any"] = used["Any"] || used[Default]
	var lines, forCheckers []string
	if n.isToRun && used["TypeAliasType"] {
		used["TypeAliasType"] = false
		forCheckers = append(forCheckers, "from typing_extensions import TypeAliasType")
	}
	for _, m := range modules {
		names := slices.DeleteFunc(strings.Fields(m.exports), func(name string) bool { return !used[name] })
		switch line := "from " + m.name + " import " + strings.Join(names, ", "); {
		case len(names) == 0:
		case n.isToRun && m.name == "typing_extensions":
			forCheckers = append(forCheckers, line)
		default:
			lines = append(lines, line)
		}
	}
	if forCheckers != nil {
		lines = slices.Concat(lines, []string{""}, ForCheckers(forCheckers))
	}
	if used[Default] {
		lines = append(lines, "", Default+": Any = None")
	}
	return lines
}

// ForCheckers returns some lines in a block that Python does not run.
func ForCheckers(lines []string) []string { return Block("if TYPE_CHECKING", lines) }

// namesIn returns those that can be imported, and the Default, as far as some code has them outside its comments.
// The name of one of the table's own classes does not count.
func (n *Notation) namesIn(code string) map[string]bool {
	isBetween := func(r rune) bool {
		return r != '_' && (r < '0' || r > '9') && (r < 'A' || r > 'Z') && (r < 'a' || r > 'z')
	}
	used := map[string]bool{Default: false}
	for _, name := range importable() {
		used[name] = false
	}
	for line := range strings.Lines(code) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		for name := range strings.FieldsFuncSeq(line, isBetween) {
			if _, isSought := used[name]; isSought {
				used[name] = !n.Names.IsHandedOut(name)
			}
		}
	}
	return used
}
