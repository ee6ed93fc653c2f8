package table

import (
	"cmp"
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// A declaration is a class, an alias or a NewType. It is read in three steps, so that declarations can name each other:
// declare finds its parameters, defineHead its bases or its body, and defineMembers the rest.
type declaration struct {
	binding *scopes.Binding
	// doubt is set if nothing is known of it. It then has no symbol.
	doubt      string
	symbol     ir.Symbol
	parameters []*typeVariable
	// defaults holds those of the parameters, as far as they have been read.
	defaults []ir.Type
	// body is that of an alias, and bases lists those of a class or a NewType. Both are read in scope.
	body  *syntax.Expr
	bases []*syntax.Expr
	scope *scopes.Scope
	// keywords holds the arguments by name of a class, or of the call that makes a TypedDict.
	keywords []*syntax.Item
	// isStatementAlias says that it is an alias which cannot be a base.
	isStatementAlias                   bool
	isProtocol, isRecord, isNamedTuple bool
	isDataclass, isFrozen              bool

	hasHead        bool
	isEnum, isFlag bool
	// hasGet says that it defines __get__.
	hasGet bool
	// literals holds the type of each member of an enum.
	literals map[string]ir.Type
	// unannotated holds the attributes that its methods set without an annotation.
	unannotated []attribute
}

func (d *declaration) setting() setting { return setting{scope: d.scope, parameters: d.parameters} }

func (d *declaration) line() int { return d.binding.Statement.Line }

// leaveOut gives the declaration a doubt, unless it has one.
func (d *declaration) leaveOut(doubt string) { d.doubt = cmp.Or(d.doubt, doubt) }

// The limits of what is modelled. deepestChain bounds a chain of bases, or of aliases that must be looked through.
const mostParameters, deepestChain = 64, 1000

// nested does some work that may lead to other declarations, unless too many are under way already.
func (b *Builder) nested(work func()) {
	if b.depth < deepestChain {
		b.depth++
		work()
		b.depth--
	}
}

// within does some work on behalf of an entry, which gets the lines that are read.
func (b *Builder) within(d *declaration, work func()) {
	outer := b.lines
	b.lines = nil
	work()
	if d.doubt == "" {
		b.Entries[d.symbol].Lines = append(b.Entries[d.symbol].Lines, b.lines...)
	}
	b.lines = outer
}

// declare gives a binding its symbol, the first time that a type names it.
func (b *Builder) declare(binding *scopes.Binding) *declaration {
	if d := b.declarations[binding]; d != nil {
		return d
	}
	d := &declaration{binding: binding, scope: binding.Header()}
	b.declarations[binding] = d
	b.within(d, func() {
		b.read(binding.Scope, binding.Statement.Start, binding.Statement.LastLine)
		b.readHeader(d)
		for _, v := range d.parameters {
			d.leaveOut(v.doubt)
		}
		if len(d.parameters) > mostParameters {
			d.leaveOut(notModelled(d.line(), "more than %d type parameters, as %s has", mostParameters, binding.Name))
		}
		if d.doubt == "" {
			b.enter(d)
		}
	})
	return d
}

func (b *Builder) enter(d *declaration) {
	class := ir.Class{Name: d.binding.Name, Kind: ir.Nominal, AsWritten: true}
	switch {
	case d.isRecord:
		class.Kind = ir.Record
	case d.isProtocol:
		class.Kind = ir.Protocol
	case d.body != nil:
		class.Kind = ir.Alias
	}
	parameters := make([]ir.Parameter, len(d.parameters))
	for place, v := range d.parameters {
		parameters[place] = ir.Parameter{Name: v.binding.Name, Variance: v.variance}
	}
	class.SetParameters(parameters...)
	line := d.line()
	if builtInName(d.binding) != "" {
		line = 0
	}
	d.symbol = b.add(class, line)
	b.bySymbol[d.symbol] = d
	b.pending = append(b.pending, d)
	if line == 0 {
		b.adaptBuiltIn(d)
	}
}

func (b *Builder) readHeader(d *declaration) {
	statement := d.binding.Statement
	switch d.binding.Kind {
	case scopes.Class:
		b.readClassHeader(d)
	case scopes.Alias:
		d.body = statement.Alias.Value
		d.isStatementAlias = true
		d.parameters = b.bracketedParameters(d.binding)
		if slices.ContainsFunc(b.freeVariables(d.scope, d.body), func(v *typeVariable) bool { return !slices.Contains(d.parameters, v) }) {
			d.leaveOut(notModelled(d.line(), "the alias %s, which holds a type variable that is not its own", d.binding.Name))
		}
	case scopes.Assignment:
		b.readAssignment(d)
	case scopes.Other, scopes.Import, scopes.Function, scopes.Parameter, scopes.TypeParameter, scopes.FromWithin:
		d.leaveOut(notAType(d))
	}
}

func notAType(d *declaration) string {
	return scopes.AtLine(d.line(), "%s is not declared as a type that subc models", d.binding.Name)
}

// bracketedParameters lists those in the header of a class, a function or an alias.
func (b *Builder) bracketedParameters(binding *scopes.Binding) (parameters []*typeVariable) {
	if header := binding.Header(); header != binding.Scope {
		for _, name := range header.Names {
			parameters = append(parameters, b.typeVariable(header.Bindings(name)[0]))
		}
	}
	return parameters
}

// readAssignment reads an alias in either of the older ways, or a NewType.
func (b *Builder) readAssignment(d *declaration) {
	assignment := d.binding.Statement.Assignment
	function, arguments := b.assignedCall(d.binding)
	isExplicit := b.known(assignment.Annotation.Unquoted(), d.scope) == "typing.TypeAlias"
	switch value := assignment.Value(); {
	case function == "typing.NewType" && len(plain(arguments)) == 2:
		d.bases = plain(arguments)[1:]
	case function == "typing.TypeAliasType" && len(arguments) >= 2 && arguments[1].Plain() != nil:
		b.readTypeAliasType(d, arguments)
	case function == "typing.TypedDict" && len(arguments) >= 2:
		d.isRecord = true
		d.keywords = arguments[2:]
	case function == "typing.NamedTuple" && len(arguments) == 2:
		d.isNamedTuple = true
	case value == nil, assignment.Annotation != nil && !isExplicit, !isExplicit && !looksLikeType(value):
		d.leaveOut(notAType(d))
	case d.binding.Scope.IsClass() && !isExplicit:
		d.leaveOut(scopes.AtLine(d.line(), "%s may be an alias, or a variable of its class", d.binding.Name))
	default:
		d.body = value
		d.parameters = b.freeVariables(d.scope, value)
	}
	if len(d.parameters) > 0 && d.binding.Scope.Parent != nil {
		d.leaveOut(notModelled(d.line(), "a generic alias within a class or a function, such as %s", d.binding.Name))
	}
}

// looksLikeType tells the value of an implicit alias from that of a variable.
func looksLikeType(value *syntax.Expr) bool {
	names, _ := value.Applied("[")
	return names != nil || value.Dotted() != nil || value.Constant() == "None" || len(value.Ungrouped().Operations) > 0
}

func (b *Builder) readTypeAliasType(d *declaration, arguments []*syntax.Item) {
	d.body = arguments[1].Plain()
	d.isStatementAlias = true
	listed := 0
	for _, argument := range arguments[2:] {
		_, value := argument.Keyword()
		items, _ := value.Displayed("(")
		d.parameters = b.freeVariables(d.scope, plain(items)...)
		listed = max(len(items), 1)
	}
	isForeign := func(v *typeVariable) bool { return !slices.Contains(d.parameters, v) }
	if listed != len(d.parameters) || slices.ContainsFunc(b.freeVariables(d.scope, d.body), isForeign) {
		d.leaveOut(notModelled(d.line(), "these type parameters of %s", d.binding.Name))
	}
}

func (b *Builder) readClassHeader(d *declaration) {
	statement := d.binding.Statement
	for _, decorator := range statement.Decorators {
		b.readClassDecorator(d, decorator)
	}
	var listed []*syntax.Expr
	for _, argument := range statement.Class.Arguments.All() {
		if keyword, value := argument.Keyword(); keyword != "" || argument.Plain() == nil {
			d.keywords = append(d.keywords, argument)
			if keyword == "metaclass" && b.known(value, d.scope) != "abc.ABCMeta" {
				d.leaveOut(notModelled(value.Line(), "the metaclass %s of %s", value, d.binding.Name))
			}
			continue
		}
		listed = append(listed, b.readBase(d, argument.Plain())...)
	}
	d.parameters = b.bracketedParameters(d.binding)
	inBases := b.freeVariables(d.scope, slices.Concat(listed, d.bases)...)
	isSound := len(b.freeVariables(d.scope, listed...)) == len(listed) && (listed == nil || len(inBases) == len(listed))
	if d.parameters == nil {
		d.parameters = inBases
	} else {
		isSound = listed == nil && !slices.ContainsFunc(inBases, func(v *typeVariable) bool { return !slices.Contains(d.parameters, v) })
	}
	isOuter := func(v *typeVariable) bool {
		return v.binding.Kind == scopes.TypeParameter && v.binding.Scope != d.scope
	}
	if !isSound || slices.ContainsFunc(d.parameters, isOuter) {
		for _, v := range inBases {
			d.leaveOut(v.doubt)
		}
		d.leaveOut(notModelled(d.line(), "these type parameters of %s", d.binding.Name))
	}
}

// readBase keeps a true base. For Generic[...] and Protocol[...], it returns the parameters that they list.
func (b *Builder) readBase(d *declaration, base *syntax.Expr) (listed []*syntax.Expr) {
	names, items := base.Applied("[")
	if names == nil {
		names = base.Dotted()
	}
	switch meaning := b.resolve(names, base.Line(), d.scope); {
	case meaning.Known == "typing.Protocol":
		d.isProtocol = true
		return plain(items)
	case meaning.Known == "typing.Generic":
		return plain(items)
	case meaning.Known == "typing.TypedDict":
		d.isRecord = true
	case meaning.Known == "typing.NamedTuple":
		d.isNamedTuple = true
	case b.isRecord(meaning):
		d.isRecord = true
		d.bases = append(d.bases, base)
	case meaning.Known != "abc.ABC" && builtInName(meaning.Binding) != "object":
		d.bases = append(d.bases, base)
	}
	return nil
}

func (b *Builder) readClassDecorator(d *declaration, decorator *syntax.Expr) {
	name, arguments := b.decoratorName(decorator, d.binding.Scope)
	switch name {
	case "typing.final", "typing.runtime_checkable", "typing.type_check_only", "typing.disjoint_base", "enum.unique":
	case "typing.deprecated", "warnings.deprecated":
	case "dataclasses.dataclass":
		d.isDataclass = true
		for _, argument := range arguments {
			keyword, value := argument.Keyword()
			if keyword == "" || value.Constant() == "" {
				d.leaveOut(notModelled(decorator.Line(), "the decorator %s of %s", decorator, d.binding.Name))
			}
			d.isFrozen = d.isFrozen || keyword == "frozen" && value.Constant() == "True"
		}
	default:
		d.leaveOut(scopes.AtLine(decorator.Line(), "the decorator %s may change the class %s", decorator, d.binding.Name))
	}
}

// decoratorName returns the full name of one from the standard library, whether or not it is called.
func (b *Builder) decoratorName(decorator *syntax.Expr, scope *scopes.Scope) (string, []*syntax.Item) {
	names, arguments := decorator.Applied("(")
	if names == nil {
		names = decorator.Dotted()
	}
	return b.resolve(names, decorator.Line(), scope).Known, arguments
}
