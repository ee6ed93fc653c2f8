package notation

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// Members returns the body of a class or a protocol. Free names the parameters that their types may hold.
func (n *Notation) Members(members []ir.Member, inProtocol bool, free ...string) (lines []string) {
	var ofInstances []string
	for _, member := range members {
		switch {
		case member.Name == ir.OtherMembers && n.Program.Is(member.Type[0], ir.Opaque):
		case member.Access == ir.InstanceField && !inProtocol:
			ofInstances = append(ofInstances, "self."+n.MemberName(member.Name)+": "+n.Annotation(member.Type, free...))
		default:
			lines = append(lines, n.Member(member, Def{InProtocol: inProtocol, Free: free})...)
		}
	}
	if ofInstances != nil {
		lines = append(lines, Block("def __init__(self) -> None", ofInstances)...)
	}
	return lines
}

// Member declares one. The definition has the body of a method or of a getter, if that is to be called.
func (n *Notation) Member(member ir.Member, d Def) []string {
	d.Name = n.MemberName(member.Name)
	d.Receiver = "self"
	switch member.Access {
	case ir.SharedMethod:
		d.Receiver = "cls"
		return n.Function(d, member.Type)
	case ir.Method:
		return n.Function(d, member.Type)
	case ir.ReadOnly:
		return append([]string{"@property"}, n.Function(d, ir.FunctionForm.Of(member.Type))...)
	case ir.WriteOnly:
		return []string{"@" + d.Name + ".setter", "def " + d.Name + "(self, value: " + n.Annotation(member.Type, d.Free...) + ") -> None: ..."}
	case ir.SharedField:
		return []string{d.Name + ": ClassVar[" + n.Annotation(member.Type, d.Free...) + "]"}
	case ir.Constant:
		return []string{d.Name + ": Final[" + n.Annotation(member.Type, d.Free...) + "] = " + Default}
	case ir.Field, ir.InstanceField:
	}
	return []string{d.Name + ": " + n.Annotation(member.Type, d.Free...)}
}

// Record declares a TypedDict. Its parameters are the names of TypeVars.
func (n *Notation) Record(name string, keys []ir.Key, parameters ...string) []string {
	arguments := []string{"TypedDict"}
	if len(parameters) > 0 {
		arguments = append(arguments, emit.List("Generic[", parameters, "]"))
	}
	var body []string
	for _, key := range keys {
		switch {
		case key.IsOpenRest():
		case key.IsClosedRest():
			arguments = append(arguments, "closed=True")
		case key.IsRest:
			arguments = append(arguments, "extra_items="+within("ReadOnly", key.ReadOnly, n.Deferred(key.Type, parameters...)))
		default:
			marked := within("NotRequired", key.Optional, n.Annotation(key.Type, parameters...))
			body = append(body, n.KeyName(key.Name)+": "+within("ReadOnly", key.ReadOnly, marked))
		}
	}
	return Block("class "+name+"("+strings.Join(arguments, ", ")+")", body)
}

func within(qualifier string, applies bool, annotation string) string {
	if applies {
		return qualifier + "[" + annotation + "]"
	}
	return annotation
}

// Fields splits the members of a named tuple into those that are its items and its methods. For any other class, there are none.
func Fields(program *ir.Program, class *ir.Class) (fields, methods []ir.Member) {
	if class.Kind != ir.Nominal || class.Body == nil || class.Body[0].Form() != ir.TupleForm || len(class.Bases) != 1 {
		return nil, nil
	}
	for _, member := range class.Members {
		switch {
		case member.Access.IsMethod():
			methods = append(methods, member)
		case member.Access == ir.ReadOnly && len(fields) < class.Body[0].Number():
			fields = append(fields, member)
		case !program.Is(member.Type[0], ir.Opaque):
			return nil, nil
		}
	}
	isItem := func(field ir.Member, item ir.Type) bool { return slices.Equal(field.Type, item) }
	if !slices.EqualFunc(fields, program.Arguments(class.Body), isItem) {
		return nil, nil
	}
	return fields, methods
}
