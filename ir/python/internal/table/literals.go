package table

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// literalOf returns the type of one value of a class. Equal values are spelt alike.
func (b *Builder) literalOf(spelt string, class ir.Symbol) ir.Type {
	return b.namedLiteral(spelt, spelt, class)
}

func (b *Builder) namedLiteral(name, value string, class ir.Symbol) ir.Type {
	return ir.Type{b.once(strconv.Itoa(int(class))+" "+name, func() ir.Class {
		return ir.Class{Name: name, Value: value, Kind: ir.Literal, Nullary: true, AsWritten: true, Bases: []ir.Type{{class}}}
	})}
}

// literals reads Literal[...].
func (b *Builder) literals(u use) ir.Type {
	items := make([]ir.Type, len(u.arguments))
	for i, e := range u.arguments {
		items[i] = b.literal(e, u.setting)
		if items[i] == nil {
			return b.unmodelled(u.Expr, u.setting, "this value in a Literal")
		}
	}
	return b.union(items)
}

// literal returns nil for what cannot stand in Literal[...].
func (b *Builder) literal(e *syntax.Expr, in setting) ir.Type {
	if spelt, class := constant(e); class != "" {
		return b.literalOf(spelt, b.builtIn(class))
	}
	if names := e.Dotted(); len(names) > 1 {
		if owner := b.resolve(names[:len(names)-1], e.Line(), in.scope); owner.Is(scopes.Class) {
			return b.enumMember(e, in, b.declare(owner.Binding), names[len(names)-1])
		}
	}
	if term := e.Sole(); term == nil || term.Name == "" && term.Constant != "None" {
		return nil
	}
	t := b.annotation(e, in)
	if b.Program.Is(t[0], ir.Opaque) || b.isMadeOfLiterals(t, 0) {
		return t
	}
	return nil
}

func (b *Builder) isMadeOfLiterals(t ir.Type, depth int) bool {
	const deepest = 4
	t = b.unaliased(t, func(*declaration) bool { return true })
	switch {
	case t == nil || depth > deepest:
		return false
	case t[0].Form() == ir.UnionForm:
		return !slices.ContainsFunc(b.Program.Arguments(t), func(item ir.Type) bool { return !b.isMadeOfLiterals(item, depth+1) })
	default:
		return b.Program.Is(t[0], ir.Literal) && b.bySymbol[t[0]] == nil || t[0] == b.none()[0]
	}
}

// constant returns the one spelling of an integer, a Boolean, a string or bytes, and the name of its base.
// For all else that is "".
func constant(e *syntax.Expr) (spelt, class string) {
	term := e.Sole()
	if text, isText := term.Text(); isText && text.IsBytes {
		return "b" + quoteBytes(text.Value), "bytes"
	} else if isText {
		return strconv.Quote(text.Value), "LiteralString"
	}
	if name := e.Constant(); name == "True" || name == "False" {
		return name, "bool"
	}
	if term == nil || len(term.Trailers) > 0 || len(term.Prefixes) > 1 {
		return "", ""
	}
	const longest = 1000
	value, isInteger := new(big.Int).SetString(strings.Join(term.Prefixes, "")+term.Constant[:min(len(term.Constant), longest)], 0)
	if !isInteger || len(term.Constant) > longest {
		return "", ""
	}
	return value.String(), "int"
}

// quoteBytes escapes every byte beyond ASCII, as Python does.
func quoteBytes(value string) string {
	var quoted strings.Builder
	for i := range len(value) {
		one := strconv.Quote(value[i : i+1])
		quoted.WriteString(one[1 : len(one)-1])
	}
	return `"` + quoted.String() + `"`
}

// enumMember returns nil if the class has no such member.
func (b *Builder) enumMember(e *syntax.Expr, in setting, enum *declaration, name string) ir.Type {
	if enum.doubt != "" {
		return b.inDoubt(e, in, enum.doubt)
	}
	b.headOf(ir.Type{enum.symbol})
	literal := enum.literals[name]
	if literal != nil && b.Program.Is(literal[0], ir.Opaque) {
		return b.inDoubt(e, in, b.class(literal[0]).Doubt)
	}
	return literal
}

// defineEnum finds the members of an enum. Unless it is a Flag, it is their union.
func (b *Builder) defineEnum(d *declaration) {
	members := enumMembers{builder: b, enum: d, values: map[string]bool{}}
	d.literals = map[string]ir.Type{}
	body := d.binding.Body()
	for _, name := range body.Names {
		members.read(body.Bindings(name))
	}
	doubt := cmp.Or(members.doubt, members.doubtOfValues())
	if doubt == "" && len(members.cases) == 0 {
		doubt = notModelled(d.line(), "the values of %s, an enum without members", d.binding.Name)
	}
	if doubt != "" {
		unknown := b.opaque(d.binding.Name, doubt)
		members.cases = []ir.Type{unknown}
		for name := range d.literals {
			d.literals[name] = unknown
		}
	}
	if !d.isFlag {
		b.class(d.symbol).Cases = members.cases
	}
}

type enumMembers struct {
	builder *Builder
	enum    *declaration
	cases   []ir.Type
	// values holds the spelling of each that is written out, and automatic counts those that are auto().
	values    map[string]bool
	automatic int
	// doubt says why it is not sure which members there are.
	doubt string
}

func (m *enumMembers) read(bindings []*scopes.Binding) {
	binding := bindings[0]
	name := binding.Name
	unclear := notModelled(binding.Statement.Line, "what %s makes of the enum %s", name, m.enum.binding.Name)
	isPlain := len(bindings) == 1 && !binding.Conditional
	switch {
	case name == "_ignore_", name == "_generate_next_value_", name == "__new__":
		m.doubt = cmp.Or(m.doubt, unclear)
	case strings.HasPrefix(name, "__"), len(name) > 2 && name[0] == '_' && name[len(name)-1] == '_':
	case binding.Kind == scopes.Function && !m.isMadeMember(binding):
	case !isPlain || binding.Kind != scopes.Assignment:
		m.doubt = cmp.Or(m.doubt, unclear)
	case len(binding.Statement.Assignment.Values) == 0:
		// An annotation alone declares an attribute.
	case binding.Statement.Assignment.Annotation != nil || !m.add(binding):
		m.enum.literals[name] = nil
		m.doubt = cmp.Or(m.doubt, unclear)
	}
}

func (m *enumMembers) isMadeMember(function *scopes.Binding) bool {
	return slices.ContainsFunc(function.Statement.Decorators, func(decorator *syntax.Expr) bool {
		return m.builder.known(decorator, function.Scope) == "enum.member"
	})
}

// add returns false if it is not sure that a name is a member, or that its value is a new one.
func (m *enumMembers) add(binding *scopes.Binding) bool {
	value := binding.Statement.Assignment.Value()
	if earlier := m.enum.literals[value.Name()]; earlier != nil {
		m.enum.literals[binding.Name] = earlier
		return true
	}
	switch function, _ := m.builder.assignedCall(binding); function {
	case "enum.nonmember":
		return true
	case "enum.auto":
		m.automatic++
	default:
		spelt := spellValue(binding.Statement.Assignment.Values[0].All())
		if spelt == "" || m.values[spelt] {
			return false
		}
		m.values[spelt] = true
	}
	literal := m.builder.namedLiteral(m.enum.binding.Name+"."+binding.Name, binding.Name, m.enum.symbol)
	m.enum.literals[binding.Name] = literal
	m.cases = append(m.cases, literal)
	return true
}

// doubtOfValues looks for an automatic value that may equal one which is written out.
func (m *enumMembers) doubtOfValues() string {
	if m.automatic == 0 || len(m.values) == 0 {
		return ""
	}
	return notModelled(m.enum.line(), "whether auto() repeats another value of the enum %s", m.enum.binding.Name)
}

// spellValue spells constants, and tuples of them, alike if they are equal. For anything else it returns "".
func spellValue(items []*syntax.Expr) string {
	var spelt []string
	for _, e := range items {
		one, _ := constant(e)
		if inner, isTuple := e.Displayed("("); isTuple && len(inner) > 0 {
			one = spellValue(plain(inner))
		} else if number, err := strconv.ParseFloat(e.String(), 64); err == nil && one == "" && e.Sole() != nil && e.Sole().Name == "" {
			one = strconv.FormatFloat(number+0, 'f', -1, 64)
		}
		one = cmp.Or(map[string]string{"True": "1", "False": "0", "-0": "0"}[one], one)
		if e.Constant() == "None" {
			one = "None"
		}
		if one == "" {
			return ""
		}
		spelt = append(spelt, one)
	}
	return strings.Join(spelt, ",")
}
