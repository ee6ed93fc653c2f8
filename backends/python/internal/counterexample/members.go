package counterexample

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// A member is one that a type has, with the type's arguments in the place of its owner's parameters.
type member struct {
	ir.Member
	owner ir.Symbol
	// written is the type that its setter takes, or nil if it has none.
	written ir.Type
}

// membersOf lists those of a type, each from the first ancestor that has it. If self is not nil, it stands for Self.
func (s *search) membersOf(t, self ir.Type) (members []member) {
	places := map[string]int{}
	for _, owner := range s.lineage(t) {
		arguments := s.table.Arguments(owner)
		for _, declared := range s.table.Classes[owner[0]].Members {
			declared.Type = withSelf(declared.Type.Substitute(arguments), self)
			place, isTaken := places[declared.Name]
			if !isTaken {
				places[declared.Name] = len(members)
				members = append(members, member{Member: declared, owner: owner[0]})
			} else if members[place].owner == owner[0] && declared.Access == ir.WriteOnly {
				members[place].written = declared.Type
			}
		}
	}
	return members
}

func withSelf(t, self ir.Type) (replaced ir.Type) {
	for _, symbol := range t {
		if symbol == ir.Self && self != nil {
			replaced = append(replaced, self...)
		} else {
			replaced = append(replaced, symbol)
		}
	}
	return replaced
}

func (s *search) memberOf(t ir.Type, name string) (found member, has bool) {
	members := s.membersOf(t, nil)
	if at := slices.IndexFunc(members, func(m member) bool { return m.Name == name }); at >= 0 {
		return members[at], true
	}
	return member{}, false
}

// surelyLacks reports whether the value that the search makes for a type has no such member.
func (s *search) surelyLacks(t ir.Type, name string) bool {
	isUnknown := t[0] == ir.Dynamic || t[0].Form() == ir.MetatypeForm || s.isAbstract(t) || slices.ContainsFunc(s.lineage(t), s.isOpaque)
	if isUnknown || name == ir.CallMember && s.table.IsCallable(t[0]) {
		return false
	}
	owners := []ir.Type{t}
	if everything := s.instanceOf(ir.OfEverything); everything != nil {
		owners = append(owners, everything)
	}
	return !slices.ContainsFunc(owners, func(owner ir.Type) bool {
		_, hasIt := s.memberOf(owner, name)
		_, hasOthers := s.memberOf(owner, ir.OtherMembers)
		return hasIt || hasOthers
	})
}

func (m member) writtenType() ir.Type {
	if m.Access == ir.Field || m.Access == ir.InstanceField {
		return m.Type
	}
	return m.written
}

// againstMembers looks for one that the source lacks, or has at a type that does not fit.
func (s *search) againstMembers(sub ir.Type, wanted []member) *exploit {
	wanted = slices.DeleteFunc(wanted, func(want member) bool { return s.isOpaque(want.Type) })
	if found := firstOf(wanted, func(want member) *exploit { return s.missing(sub, want) }); found != nil {
		return found
	}
	return firstOf(wanted, func(want member) *exploit {
		if want.Name == ir.CallMember && s.table.IsCallable(sub[0]) {
			return s.againstFunction(sub, want.Type)
		}
		has, found := s.memberOf(sub, want.Name)
		if !found || s.isOpaque(has.Type) || slices.Contains(has.Type, ir.Self) {
			return nil
		}
		if read := s.readFrom(sub, has, want); read != nil {
			return read
		}
		return s.writtenTo(sub, has, want)
	})
}

func (s *search) missing(sub ir.Type, want member) *exploit {
	switch {
	case !s.surelyLacks(sub, want.Name):
		return nil
	case want.Name == ir.CallMember && want.Access.IsMethod():
		return s.notCallable(sub, want.Type)
	default:
		return with(s.valueOf(sub), func(target string) []string { return []string{"print(" + s.access(target, want.Name) + ")"} })
	}
}

func (s *search) access(object, name string) string {
	if name == ir.CallMember {
		return object
	}
	return object + "." + s.MemberName(name)
}

// readFrom makes a member give, or do, what the target's cannot bear.
func (s *search) readFrom(sub ir.Type, has, want member) *exploit {
	through := func(use func(string) []string) func(string) []string {
		return func(target string) []string { return use(s.access(target, want.Name)) }
	}
	if has.Access.IsMethod() {
		call := s.badCall(has.Type, want.Type)
		if call == nil {
			return nil
		}
		return with(s.instance(sub, &override{has.Name, call.body}).after(call.value), through(call.use))
	}
	inner := s.find(has.Type, want.Type)
	switch {
	case inner == nil:
		return nil
	case has.Access == ir.ReadOnly:
		return with(s.instance(sub, &override{has.Name, []string{"return " + inner.text}}).after(inner.value), through(inner.use))
	case has.writtenType() == nil:
		return nil
	}
	object := s.kept(s.instance(sub, nil), s.Annotation(sub)).after(inner.value)
	if object != nil {
		object.setup = append(object.setup, []string{s.access(object.text, has.Name) + " = " + inner.text})
	}
	return with(object, through(inner.use))
}

// writtenTo writes through the target what the source's member cannot hold, and then reads that through the source.
func (s *search) writtenTo(sub ir.Type, has, want member) *exploit {
	if want.writtenType() == nil {
		return nil
	}
	write := func(target, text string) string { return s.access(target, want.Name) + " = " + text }
	if has.Access == ir.ReadOnly && has.written == nil {
		written := s.valueOf(want.writtenType())
		if written == nil {
			return nil
		}
		return with(s.valueOf(sub).after(*written), func(target string) []string { return []string{write(target, written.text)} })
	}
	if has.Access != ir.Field && has.Access != ir.InstanceField {
		return nil
	}
	inner := s.find(want.writtenType(), has.Type)
	if inner == nil {
		return nil
	}
	object := s.kept(s.instance(sub, nil), s.Annotation(sub)).after(inner.value)
	return with(object, func(target string) []string {
		return append([]string{write(target, inner.text)}, inner.use(s.access(object.text, has.Name))...)
	})
}
