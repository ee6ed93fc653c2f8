package families

import (
	"fmt"
	"strings"
)

func unions() Family {
	return Family{
		Name: "union",
		About: "Unions of up to two classes, literals or special types, such as bool, None, Any and the members of an enum. " +
			"They stand alone, as the items of a list, and as the argument of a Callable.",
		OnlyPython: true,
		types:      listUnions,
		isPair:     func(source, target smallType) bool { return as[union](source).place == as[union](target).place },
	}
}

// A union of one or two items stands in a place, which is a pattern with %s for the union.
type union struct {
	items []string
	place string
}

const alone = "%s"

func listUnions() (all []smallType) {
	items := []string{
		"A", "B", "None", "object", "Never", "Any",
		"bool", "Literal[True]", "Literal[False]", "Color", "Literal[Color.RED]", "Literal[Color.GREEN]",
	}
	for _, place := range []string{alone, "list[%s]", "Callable[[%s], None]"} {
		for _, one := range items {
			// A checker may take the code after a value of Never to be unreachable, and check none of it.
			if one != "Never" || place != alone {
				all = append(all, union{[]string{one}, place})
			}
		}
		for i, first := range items {
			for _, second := range items[i+1:] {
				all = append(all, union{[]string{first, second}, place})
			}
		}
	}
	return all
}

func (u union) String() string { return fmt.Sprintf(u.place, strings.Join(u.items, " | ")) }

func (u union) spell(string) spelling { return spelling{annotation: u.String()} }

func (u union) simpler() (all []smallType) {
	if u.place != alone {
		all = append(all, union{u.items, alone})
	}
	for place, one := range u.items {
		all = append(all, union{without(u.items, place), u.place})
		for _, class := range simplerClasses(one) {
			all = append(all, union{append([]string{class}, without(u.items, place)...), u.place})
		}
	}
	return all
}
