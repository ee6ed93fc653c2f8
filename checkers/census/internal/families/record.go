package families

import "strings"

func records() Family {
	return Family{
		Name: "record",
		About: "TypedDicts of one key or none. The key is required or not, and read-only or not. " +
			"The TypedDict is open, closed, or has extra items.",
		OnlyPython: true,
		types:      listRecords,
	}
}

// A record is a TypedDict.
type record struct {
	// key is the zero one in a record without a key, and extra is in a record that is open or closed.
	key, extra entry
	closed     bool
}

// An entry is the type of a key, or that of the extra items.
type entry struct {
	class              string
	optional, readOnly bool
}

func listRecords() (all []smallType) {
	keys := []entry{{}}
	for _, class := range plainClasses() {
		keys = append(keys,
			entry{class: class},
			entry{class: class, optional: true},
			entry{class: class, readOnly: true},
			entry{class: class, optional: true, readOnly: true},
		)
	}
	// Extra items of ReadOnly[object] are those of an open TypedDict.
	extras := []entry{{class: "A"}, {class: "B"}, {class: "object"}, {class: "A", readOnly: true}, {class: "B", readOnly: true}}
	for _, key := range keys {
		all = append(all, record{key: key}, record{key: key, closed: true})
		for _, extra := range extras {
			all = append(all, record{key: key, extra: extra})
		}
	}
	return all
}

func (e entry) String() string {
	text := e.class
	if e.optional {
		text = "NotRequired[" + text + "]"
	}
	if e.readOnly {
		text = "ReadOnly[" + text + "]"
	}
	return text
}

func (e entry) simpler() (all []entry) {
	if e.class == "" {
		return nil
	}
	all = append(all, entry{})
	if e.optional {
		all = append(all, entry{class: e.class, readOnly: e.readOnly})
	}
	if e.readOnly {
		all = append(all, entry{class: e.class, optional: e.optional})
	}
	for _, class := range simplerClasses(e.class) {
		all = append(all, entry{class, e.optional, e.readOnly})
	}
	return all
}

// options returns the keyword of the class, if it has one.
func (r record) options() []string {
	switch {
	case r.closed:
		return []string{"closed=True"}
	case r.extra.class != "":
		return []string{"extra_items=" + r.extra.String()}
	default:
		return nil
	}
}

func (r record) String() string {
	keys := "{}"
	if r.key.class != "" {
		keys = "{key: " + r.key.String() + "}"
	}
	return "TypedDict(" + strings.Join(append([]string{keys}, r.options()...), ", ") + ")"
}

func (r record) spell(name string) spelling {
	header := "class " + name + "(" + strings.Join(append([]string{"TypedDict"}, r.options()...), ", ") + "):"
	if r.key.class == "" {
		return spelling{[]string{header + " ..."}, name}
	}
	return spelling{[]string{header, indent + "key: " + r.key.String()}, name}
}

func (r record) simpler() (all []smallType) {
	for _, key := range r.key.simpler() {
		all = append(all, record{key, r.extra, r.closed})
	}
	for _, extra := range r.extra.simpler() {
		all = append(all, record{key: r.key, extra: extra})
	}
	if r.closed {
		all = append(all, record{key: r.key})
	}
	return all
}
