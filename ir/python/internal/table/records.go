package table

import (
	"cmp"
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// A recordBody is the keys of one TypedDict, as they are read.
type recordBody struct {
	*Builder
	d    *declaration
	keys []ir.Key
	// places holds that of each name among the keys.
	places map[string]int
	// rest is nil until a base or a keyword gives one.
	rest    *ir.Key
	isTotal bool
	doubt   string
}

// defineRecord reads a TypedDict. It has its own copy of each key that it inherits.
func (b *Builder) defineRecord(d *declaration) {
	for _, name := range []string{"str", "Mapping", "dict"} {
		b.builtIn(name)
	}
	r := &recordBody{Builder: b, d: d, places: map[string]int{}, isTotal: true}
	for _, base := range d.bases {
		r.inherit(base)
	}
	for _, argument := range d.keywords {
		r.readKeyword(argument)
	}
	fields, doubt := b.fieldsOf(d)
	r.doubt = cmp.Or(r.doubt, doubt)
	for _, one := range fields {
		r.set(r.readKey(one))
	}
	class := b.class(d.symbol)
	if r.doubt != "" {
		class.Kind = ir.Opaque
		class.Doubt = r.doubt
		return
	}
	class.Keys = append(slices.Clip(r.keys), *cmp.Or(r.rest, new(ir.OpenRest())))
}

func (r *recordBody) leaveOut(line int, format string, args ...any) {
	r.doubt = cmp.Or(r.doubt, notModelled(line, format, args...))
}

func (r *recordBody) set(key ir.Key) {
	if place, found := r.places[key.Name]; found {
		r.keys[place] = key
		return
	}
	r.places[key.Name] = len(r.keys)
	r.keys = append(r.keys, key)
}

func (r *recordBody) inherit(written *syntax.Expr) {
	base := r.unaliased(r.annotation(written, r.d.setting()), func(alias *declaration) bool { return !alias.isStatementAlias })
	if base == nil || r.headOf(base) == nil || len(r.class(base[0]).Keys) == 0 {
		r.leaveOut(written.Line(), "%s as a base of the TypedDict %s", written, r.d.binding.Name)
		return
	}
	// An error in a base bears on its heirs, although no type of theirs names it.
	r.lines = append(r.lines, r.Entries[base[0]].Lines...)
	arguments := r.Program.Arguments(base)
	for _, key := range r.class(base[0]).Keys {
		if !r.spend(len(key.Type) * len(base)) {
			r.leaveOut(written.Line(), "so many inherited keys as %s has", r.d.binding.Name)
			return
		}
		key.Type = key.Type.Substitute(arguments)
		r.inheritKey(key, written)
	}
}

// spend reports whether the module's TypedDicts may inherit so many more symbols.
func (b *Builder) spend(symbols int) bool {
	const most = 5_000_000
	b.inherited += symbols
	return b.inherited <= most
}

func (r *recordBody) inheritKey(key ir.Key, base *syntax.Expr) {
	var earlier *ir.Key
	switch place, isRepeated := r.places[key.Name]; {
	case key.IsOpenRest():
	case key.IsRest:
		earlier = r.rest
		r.rest = &key
	case isRepeated:
		earlier = &r.keys[place]
	default:
		r.set(key)
	}
	if earlier != nil && (earlier.Optional != key.Optional || earlier.ReadOnly != key.ReadOnly || !slices.Equal(earlier.Type, key.Type)) {
		r.leaveOut(base.Line(), "bases that differ on a key, as those of %s do", r.d.binding.Name)
	}
}

func (r *recordBody) readKeyword(argument *syntax.Item) {
	keyword, value := argument.Keyword()
	isTrue := value.Constant() == "True"
	isFlag := isTrue || value.Constant() == "False"
	switch {
	case keyword == "total" && isFlag:
		r.isTotal = isTrue
	case keyword == "closed" && isTrue:
		r.rest = new(ir.ClosedRest())
	case keyword == "closed" && isFlag && r.rest == nil:
	case keyword == "extra_items":
		rest := r.readKey(field{annotation: value, scope: r.d.scope})
		rest.Optional = true
		rest.IsRest = true
		r.rest = &rest
	default:
		r.leaveOut(r.d.line(), "this argument %s of the TypedDict %s", keyword, r.d.binding.Name)
	}
}

func (r *recordBody) readKey(one field) ir.Key {
	in := r.d.setting().at(one.scope)
	declared := r.unqualified(one.annotation, one.scope, ofKeys)
	key := ir.Key{Name: one.name, ReadOnly: declared.has("ReadOnly")}
	key.Optional = declared.has("NotRequired") || !r.isTotal && !declared.has("Required")
	if declared.of == nil || declared.marks["Required"]+declared.marks["NotRequired"] > 1 {
		key.Type = r.invalid(one.annotation, in)
	} else {
		key.Type = r.annotation(declared.of, in)
	}
	return key
}

// isRecord reports whether a name is that of a TypedDict.
func (b *Builder) isRecord(meaning scopes.Meaning) (is bool) {
	if meaning.Is(scopes.Class) || meaning.Is(scopes.Assignment) && b.typeVariable(meaning.Binding) == nil {
		b.nested(func() { is = b.declare(meaning.Binding).isRecord })
	}
	return is
}
