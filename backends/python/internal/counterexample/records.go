package counterexample

import (
	"slices"

	"github.com/subtyping-machines/subc/backends/python/internal/notation"
	"github.com/subtyping-machines/subc/ir"
)

// keysOf lists those of a record, with its arguments in the place of its parameters.
func (s *search) keysOf(record ir.Type) []ir.Key {
	keys := slices.Clone(s.table.Classes[record[0]].Keys)
	arguments := s.table.Arguments(record)
	for i, key := range keys {
		keys[i].Type = key.Type.Substitute(arguments)
	}
	return keys
}

// keyNamed returns what a record says of a key, by its name or by its rest.
func keyNamed(keys []ir.Key, name string) ir.Key {
	key := keys[slices.IndexFunc(keys, func(key ir.Key) bool { return key.Name == name || key.IsRest })]
	key.Name = name
	return key
}

// withKey returns the keys of a record that differs in one.
func withKey(keys []ir.Key, changed ir.Key) []ir.Key {
	others := slices.DeleteFunc(slices.Clone(keys), func(key ir.Key) bool { return key.Name == changed.Name && !key.IsRest })
	return slices.Insert(others, len(others)-1, changed)
}

// An entry is a key with its value.
type entry struct {
	name string
	value
}

// recordWith returns a dictionary that has the required keys, and the given entry if there is one.
func (s *search) recordWith(keys []ir.Key, given *entry) *value {
	var labels []string
	var types []ir.Type
	for _, key := range keys {
		if !key.Optional && (given == nil || key.Name != given.name) {
			labels = append(labels, s.quoted(key.Name)+": ")
			types = append(types, key.Type)
		}
	}
	values := s.valuesOf(types, -1, nil)
	if values == nil {
		return nil
	}
	if given != nil {
		labels = append(labels, s.quoted(given.name)+": ")
		values = append(values, given.value)
	}
	return joined("{", labels, values, "}")
}

func (s *search) quoted(key string) string { return `"` + s.KeyName(key) + `"` }

// ofNarrowerRecord returns a value of a new TypedDict that requires one more key than the source does, or the same at another type.
func (s *search) ofNarrowerRecord(keys []ir.Key, given entry, t ir.Type) *value {
	name := s.Names.Fresh("Detailed")
	keys = withKey(keys, ir.Key{Name: given.name, Type: t})
	display := s.recordWith(keys, &given)
	if display == nil {
		return nil
	}
	display.setup = append(display.setup, notation.ForCheckers(s.Record(name, keys)))
	return s.kept(display, name)
}

// A keyClash is what the source and the target say of one key.
type keyClash struct {
	sub, super     ir.Type
	source, target []ir.Key
	has, want      ir.Key
}

// againstRecord looks for a key that the target lets one read, write or delete in a way that the source cannot bear.
func (s *search) againstRecord(sub, super ir.Type, target []ir.Key) *exploit {
	if !s.table.Is(sub[0], ir.Record) {
		return s.lacksKey(sub, target)
	}
	source := s.keysOf(sub)
	other := "other"
	for slices.ContainsFunc(slices.Concat(source, target), func(key ir.Key) bool { return key.Name == other }) {
		other += "s"
	}
	var clashes []keyClash
	for _, key := range slices.Concat(target[:len(target)-1], source) {
		if key.IsRest {
			key.Name = other
		}
		c := keyClash{sub, super, source, target, keyNamed(source, key.Name), keyNamed(target, key.Name)}
		if !s.isOpaque(c.has.Type) && !s.isOpaque(c.want.Type) {
			clashes = append(clashes, c)
		}
	}
	for _, try := range []func(keyClash) *exploit{s.absentKey, s.readKey, s.deletedKey, s.writtenKey} {
		if found := firstOf(clashes, try); found != nil {
			return found
		}
	}
	return nil
}

// lacksKey reads a required key of what is no TypedDict. The value that the search makes has no keys.
func (s *search) lacksKey(sub ir.Type, target []ir.Key) *exploit {
	at := slices.IndexFunc(target, func(key ir.Key) bool { return !key.Optional })
	if _, hasOwn := s.memberOf(sub, "__getitem__"); at < 0 || hasOwn && s.nativeOf(sub) == "" || sub[0].Form() == ir.MetatypeForm {
		return nil
	}
	return with(s.valueOf(sub), s.printing(target[at].Name))
}

func (s *search) printing(key string) func(record string) []string {
	return func(record string) []string { return []string{"print(" + record + "[" + s.quoted(key) + "])"} }
}

func (s *search) absentKey(c keyClash) *exploit {
	if c.want.Optional || !c.has.Optional {
		return nil
	}
	return with(s.kept(s.recordWith(c.source, nil), s.Annotation(c.sub)), s.printing(c.want.Name))
}

// readType is the type at which a key is read. What a closed record does not name, it shows only as a Mapping of all that it does.
func readType(keys []ir.Key, key ir.Key) ir.Type {
	if !key.IsClosedRest() {
		return key.Type
	}
	var types []ir.Type
	for _, named := range keys[:len(keys)-1] {
		types = append(types, named.Type)
	}
	return unionOf(types)
}

// reading returns statements that use the value of a key, if it is there.
func (s *search) reading(record string, keys []ir.Key, key ir.Key, use func(string) []string) []string {
	subscript := "[" + s.quoted(key.Name) + "]"
	if !key.Optional {
		return use(record + subscript)
	}
	ifPresent := func(name string) []string {
		return notation.Block("if "+s.quoted(key.Name)+" in "+name, use(name+subscript))
	}
	if !key.IsClosedRest() {
		return s.named(record, ifPresent)
	}
	view := s.fresh("view")
	function := notation.Block("def read_"+view+"("+view+": Mapping[str, "+s.Annotation(readType(keys, key))+"]) -> None", ifPresent(view))
	return append(function, "read_"+view+"("+record+")")
}

func (s *search) readKey(c keyClash) *exploit {
	inner := s.find(c.has.Type, readType(c.target, c.want))
	if inner == nil {
		return nil
	}
	given := entry{c.has.Name, inner.value}
	var record *value
	if c.has.IsOpenRest() {
		record = s.ofNarrowerRecord(c.source, given, c.has.Type)
	} else {
		record = s.kept(s.recordWith(c.source, &given), s.Annotation(c.sub))
	}
	return with(record, func(target string) []string { return s.reading(target, c.target, c.want, inner.use) })
}

// deletedKey deletes one that the source requires, or that a narrower record does where the source has it read-only.
func (s *search) deletedKey(c keyClash) *exploit {
	if c.want.ReadOnly || !c.want.Optional || c.want.IsClosedRest() || c.has.Optional && !c.has.ReadOnly {
		return nil
	}
	held := s.valueOf(c.has.Type)
	if held == nil {
		return nil
	}
	var record *value
	if c.has.Optional {
		record = s.ofNarrowerRecord(c.source, entry{c.has.Name, *held}, c.has.Type)
	} else {
		record = s.kept(s.recordWith(c.source, nil), s.Annotation(c.sub))
	}
	return with(record, func(target string) []string {
		return append([]string{"del " + target + "[" + s.quoted(c.want.Name) + "]"}, s.printing(c.want.Name)(record.text)...)
	})
}

// writtenKey writes what the source does not expect, or what a narrower record does not where the source has it read-only.
func (s *search) writtenKey(c keyClash) *exploit {
	if c.want.ReadOnly || c.want.IsClosedRest() {
		return nil
	}
	write := func(inner *exploit, record *value, keys []ir.Key) *exploit {
		return with(record.after(inner.value), func(target string) []string {
			written := target + "[" + s.quoted(c.want.Name) + "] = " + inner.text
			return append([]string{written}, s.reading(record.text, keys, keyNamed(keys, c.has.Name), inner.use)...)
		})
	}
	if inner := s.find(c.want.Type, readType(c.source, c.has)); inner != nil {
		return write(inner, s.kept(s.recordWith(c.source, nil), s.Annotation(c.sub)), c.source)
	}
	if !c.has.ReadOnly {
		return nil
	}
	return firstOf(s.narrowerThan(c.has.Type), func(narrower ir.Type) *exploit {
		inner := s.find(c.want.Type, narrower)
		held := s.valueOf(narrower)
		if inner == nil || held == nil {
			return nil
		}
		keys := withKey(c.source, ir.Key{Name: c.has.Name, Type: narrower})
		return write(inner, s.ofNarrowerRecord(c.source, entry{c.has.Name, *held}, narrower), keys)
	})
}

// narrowerThan lists some types below one.
func (s *search) narrowerThan(t ir.Type) []ir.Type {
	// An annotation cannot name these two classes without what passes for them.
	isPromoted := func(item ir.Type) bool { return s.nativeOf(item) == "float" || s.nativeOf(item) == "complex" }
	narrower := slices.DeleteFunc(s.sourcesIn(t), isPromoted)
	if spare, has := s.spares[t[0]]; has {
		s.mark(spare)
		narrower = append(narrower, ir.Type{spare})
	}
	return narrower
}
