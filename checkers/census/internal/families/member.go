package families

import (
	"slices"
)

func members() Family {
	return Family{
		Name: "member",
		About: "A class or a protocol of one member against a protocol of one member. " +
			"The member is a method, a field, a property with or without a setter, a ClassVar or a Final.",
		OnlyPython: true,
		types:      listMembers,
		isPair:     func(_, target smallType) bool { return as[holder](target).isProtocol },
	}
}

// A holder is a class or a protocol with the one member m.
type holder struct {
	form form
	// class is the member's type. If isCalled is set, the member is called to give a value of that class.
	class      string
	isCalled   bool
	isProtocol bool
}

// A form is a way to declare a member.
type form string

const (
	field         form = "field"
	property      form = "property"
	setter        form = "property with a setter"
	classVariable form = "ClassVar"
	final         form = "Final"
	instanceField form = "field set in __init__"
	method        form = "method"
	staticMethod  form = "static method"
	methodOfClass form = "class method"
)

func (f form) isMethod() bool { return f == method || f == staticMethod || f == methodOfClass }

func listMembers() (all []smallType) {
	forms := []form{field, property, setter, classVariable, final, instanceField, method, staticMethod, methodOfClass}
	for _, isProtocol := range []bool{false, true} {
		for _, f := range forms {
			if isProtocol && slices.Contains([]form{final, instanceField}, f) {
				continue
			}
			for _, class := range plainClasses() {
				if !f.isMethod() {
					all = append(all, holder{f, class, false, isProtocol})
				}
				all = append(all, holder{f, class, true, isProtocol})
			}
		}
	}
	return all
}

// annotation is that of a member which is no method.
func (h holder) annotation() string {
	if h.isCalled {
		return "Callable[[], " + h.class + "]"
	}
	return h.class
}

func (h holder) String() string {
	kind := "class"
	if h.isProtocol {
		kind = "protocol"
	}
	if h.form.isMethod() {
		return kind + " {" + string(h.form) + " -> " + h.class + "}"
	}
	return kind + " {" + string(h.form) + ": " + h.annotation() + "}"
}

func (h holder) spell(name string) spelling {
	lines := []string{"class " + name + ":"}
	if h.isProtocol {
		lines = []string{"class " + name + "(Protocol):"}
	}
	for _, line := range h.member() {
		lines = append(lines, indent+line)
	}
	return spelling{lines, name}
}

func (h holder) member() []string {
	value := h.class + "()"
	if h.isCalled && !h.form.isMethod() {
		value = "lambda: " + value
	}
	body := "return " + value
	if h.isProtocol {
		body = "..."
	}
	getter := []string{"@property", "def m(self) -> " + h.annotation() + ": " + body}
	switch h.form {
	case field:
		return []string{"m: " + h.annotation()}
	case property:
		return getter
	case setter:
		return append(getter, "@m.setter", "def m(self, new: "+h.annotation()+") -> None: ...")
	case classVariable:
		return []string{"m: ClassVar[" + h.annotation() + "]"}
	case final:
		return []string{"m: Final[" + h.annotation() + "] = " + value}
	case instanceField:
		return []string{"def __init__(self) -> None:", indent + "self.m: " + h.annotation() + " = " + value}
	case staticMethod:
		return []string{"@staticmethod", "def m() -> " + h.class + ": " + body}
	case methodOfClass:
		return []string{"@classmethod", "def m(cls) -> " + h.class + ": " + body}
	case method:
	}
	return []string{"def m(self) -> " + h.class + ": " + body}
}

func (h holder) simpler() (all []smallType) {
	for _, class := range simplerClasses(h.class) {
		all = append(all, holder{h.form, class, h.isCalled, h.isProtocol})
	}
	if h.isCalled && !h.form.isMethod() {
		all = append(all, holder{h.form, h.class, false, h.isProtocol})
	}
	if h.isProtocol {
		all = append(all, holder{h.form, h.class, h.isCalled, false})
	}
	switch {
	case h.form == field, h.form == method:
	case h.form.isMethod():
		all = append(all, holder{method, h.class, true, h.isProtocol})
	default:
		all = append(all, holder{field, h.class, h.isCalled, h.isProtocol})
	}
	return all
}
