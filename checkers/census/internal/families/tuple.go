package families

import (
	"strings"
)

func tuples() Family {
	return Family{
		Name:       "tuple",
		About:      "Tuples of up to three items of A, B and object, of which one may be unbounded.",
		OnlyPython: true,
		types:      listTuples,
	}
}

// A tuple has at most one item that is unbounded.
type tuple []item

type item struct {
	class     string
	unbounded bool
}

func listTuples() (all []smallType) {
	for _, classes := range sequences(plainClasses(), 3) {
		var fixed tuple
		for _, class := range classes {
			fixed = append(fixed, item{class: class})
		}
		all = append(all, fixed)
		for place, class := range classes {
			all = append(all, tuple(with(fixed, place, item{class, true})))
		}
	}
	return all
}

func (t tuple) String() string {
	if len(t) == 0 {
		return "tuple[()]"
	}
	if len(t) == 1 && t[0].unbounded {
		return "tuple[" + t[0].class + ", ...]"
	}
	var items []string
	for _, one := range t {
		if one.unbounded {
			items = append(items, "*"+tuple{one}.String())
		} else {
			items = append(items, one.class)
		}
	}
	return "tuple[" + strings.Join(items, ", ") + "]"
}

func (t tuple) spell(string) spelling { return spelling{annotation: t.String()} }

func (t tuple) simpler() (all []smallType) {
	for place, one := range t {
		all = append(all, tuple(without(t, place)))
		if one.unbounded {
			all = append(all, tuple(with(t, place, item{class: one.class})))
		}
		for _, class := range simplerClasses(one.class) {
			all = append(all, tuple(with(t, place, item{class, one.unbounded})))
		}
	}
	return all
}
