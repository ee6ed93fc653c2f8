package scopes

import (
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// A Meaning is what a name, or several with dots between, stands for.
type Meaning struct {
	// Binding is the one that counts, or with a Doubt the first of several. It is nil for a built-in name.
	Binding *Binding
	// Known is the full name of something in the standard library, such as "builtins.int" or "typing.Sequence".
	// What typing_extensions and collections.abc share with typing has the name that it has there.
	Known string
	// Doubt says why the meaning is not sure. It starts with a line.
	Doubt string
}

// Is reports whether the name surely means something that the module itself declares in the given way.
func (m Meaning) Is(kind Kind) bool {
	return m.Doubt == "" && m.Binding != nil && m.Binding.Kind == kind
}

// AtLine starts the reason for a doubt with the line of its cause.
func AtLine(line int, format string, args ...any) string {
	return fmt.Sprintf("line %d: ", line) + fmt.Sprintf(format, args...)
}

// Resolve finds the meaning of names with dots between, as they are used on a line. No names mean nothing.
func (s *Scope) Resolve(names []string, line int) Meaning {
	if len(names) == 0 {
		return Meaning{}
	}
	meaning := s.lookUp(names[0], line)
	for i, attribute := range names[1:] {
		switch {
		case meaning.Doubt != "":
		case meaning.Known != "":
			meaning.Known = canonical(meaning.Known + "." + attribute)
		case meaning.Is(Class) && meaning.Binding.Body().bindings[attribute] != nil:
			meaning = meaning.Binding.Body().own(attribute)
		default:
			meaning = Meaning{Doubt: AtLine(line, "subc does not model what %s is", strings.Join(names[:i+2], "."))}
		}
	}
	return meaning
}

// lookUp goes outwards. The names of a class are seen only in its own body, and in the headers there.
func (s *Scope) lookUp(name string, line int) Meaning {
	seesClass := true
	for scope := s; ; scope = scope.Parent {
		if scope.bindings[name] != nil && (seesClass || !scope.IsClass()) {
			return scope.unlessShadowing(scope.own(name), s, line)
		}
		seesClass = seesClass && scope.Owner == nil
		if scope.Parent == nil {
			return scope.unbound(name)
		}
	}
}

// own returns the meaning of a name that the scope binds.
func (s *Scope) own(name string) Meaning {
	bindings := s.bindings[name]
	first := bindings[0]
	meaning := Meaning{Binding: first}
	for i, other := range bindings[1:] {
		if looksOverloaded(bindings[i]) && other.Kind == Function && !other.Conditional {
			continue
		}
		if first.Kind != Import || other.Kind != Import || canonical(first.Imported) != canonical(other.Imported) {
			meaning.Doubt = AtLine(other.Statement.Line, "%s is bound twice, here and on line %d", name, first.Statement.Line)
			return meaning
		}
	}
	for _, wildcard := range s.wildcards {
		if wildcard.Statement.Line > first.Statement.Line && !isStandard(wildcard.Imported) {
			meaning.Doubt = wildcardDoubt(wildcard, name)
		}
	}
	switch {
	case first.Conditional:
		meaning.Doubt = AtLine(first.Statement.Line, "%s is bound only if a clause runs", name)
	case first.Kind == Import && !isStandard(first.Imported):
		meaning.Doubt = AtLine(first.Statement.Line, "%s comes from another module, which subc does not read", name)
	case first.Kind == Import && meaning.Doubt == "":
		meaning.Known = canonical(first.Imported)
	}
	return meaning
}

// looksOverloaded reports whether a function has a decorator by the name of overload, so that another may follow it.
func looksOverloaded(binding *Binding) bool {
	return binding.Kind == Function && slices.ContainsFunc(binding.Statement.Decorators, func(decorator *syntax.Expr) bool {
		names := decorator.Dotted()
		return len(names) > 0 && names[len(names)-1] == "overload"
	})
}

// unlessShadowing doubts a name that is used before the line that binds it, if it has another meaning until then.
func (s *Scope) unlessShadowing(meaning Meaning, from *Scope, line int) Meaning {
	binding := meaning.Binding
	if meaning.Doubt != "" || line > binding.Statement.Line || binding.Kind == TypeParameter || s.IsFunction() {
		return meaning
	}
	hasOther := slices.Contains(builtInTypes, binding.Name) && !from.IsFunction()
	for outer := s.Parent; outer != nil; outer = outer.Parent {
		hasOther = hasOther || outer.bindings[binding.Name] != nil
	}
	if hasOther && line < binding.Statement.Line {
		meaning.Known = ""
		meaning.Doubt = AtLine(binding.Statement.Line, "%s is bound anew, after its use on line %d", binding.Name, line)
	}
	return meaning
}

var builtInTypes = strings.Fields("object type int bool float complex str bytes list set frozenset dict tuple range")

// unbound returns the meaning of a name that no scope binds.
func (s *Scope) unbound(name string) Meaning {
	meaning := Meaning{Known: "builtins." + name}
	for _, wildcard := range s.wildcards {
		module := strings.TrimSuffix(wildcard.Imported, ".*")
		switch {
		case !isStandard(module):
			return Meaning{Doubt: wildcardDoubt(wildcard, name)}
		case exports(module, name):
			meaning.Known = canonical(module + "." + name)
		}
	}
	return meaning
}

func wildcardDoubt(wildcard *Binding, name string) string {
	return AtLine(wildcard.Statement.Line, "the import of * from %s may bind %s", wildcard.Statement.Import.From, name)
}

// isStandard reports whether a full name lies in a module of which subc knows something.
func isStandard(full string) bool {
	module, _, _ := strings.Cut(full, ".")
	standard := []string{"builtins", "typing", "typing_extensions", "collections", "abc", "enum", "dataclasses", "types", "warnings", "sys"}
	return slices.Contains(standard, module)
}

// exports tells, for the names that subc knows, which of them a wildcard brings in from a standard module.
func exports(module, name string) bool {
	const (
		abstract = "Hashable Sized Container Iterable Iterator Reversible Collection Sequence MutableSequence Set MutableSet " +
			"Mapping MutableMapping KeysView ValuesView ItemsView Callable Generator Awaitable Coroutine AsyncIterable AsyncIterator"
		enums = "Enum IntEnum StrEnum Flag IntFlag auto unique member nonmember"
	)
	switch module {
	case "typing", "typing_extensions":
		functions := "cast final overload override runtime_checkable no_type_check assert_type assert_never reveal_type"
		isBuiltIn := strings.HasSuffix(name, "Error") || strings.HasSuffix(name, "Exception")
		isCapital := name != "" && 'A' <= name[0] && name[0] <= 'Z'
		isOfOther := exports("enum", name) || exports("abc", name)
		return isCapital && !isBuiltIn && !isOfOther || slices.Contains(strings.Fields(functions), name)
	case "collections.abc":
		return slices.Contains(strings.Fields(abstract), name)
	case "enum":
		return slices.Contains(strings.Fields(enums), name)
	case "abc":
		return name == "ABC" || name == "ABCMeta" || name == "abstractmethod"
	case "dataclasses":
		return name == "dataclass" || name == "InitVar" || name == "KW_ONLY"
	default:
		return false
	}
}

func canonical(full string) string {
	if full == "collections.abc.Set" {
		return "typing.AbstractSet"
	}
	for _, module := range []string{"typing_extensions.", "collections.abc."} {
		if name, found := strings.CutPrefix(full, module); found {
			return "typing." + name
		}
	}
	return full
}
