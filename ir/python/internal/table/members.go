package table

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// notMembers lists the names that concern the making of a class or an object, and not its use.
var notMembers = []string{"__init__", "__new__", "__slots__", "__init_subclass__", "__class_getitem__", "__subclasshook__"}

// A classBody is the members of one class, as they are read.
type classBody struct {
	*Builder
	d       *declaration
	in      setting
	members []ir.Member
	// unlisted is the type of each member to which the stub gives none.
	unlisted ir.Type
}

// defineMembers finishes a declaration.
func (b *Builder) defineMembers(d *declaration) {
	b.defineHead(d)
	if d.isRecord || d.binding.Kind != scopes.Class {
		return
	}
	b.within(d, func() {
		body := d.binding.Body()
		c := &classBody{Builder: b, d: d, in: setting{scope: body, parameters: d.parameters, owner: d}}
		d.hasGet = body.Bindings("__get__") != nil
		// Each member of an enum inherits all the others, so those of a large one are not listed.
		const mostListed = 200
		isLarge := len(d.literals) > mostListed
		if isLarge {
			c.addUnknown(ir.OtherMembers, notModelled(d.line(), "the members of the large enum %s as attributes", d.binding.Name), nil)
		}
		for _, name := range body.Names {
			if !isLarge || d.literals[name] == nil {
				c.readName(name, body.Bindings(name))
			}
		}
		if !d.isProtocol {
			c.readAttributes()
		}
		c.addImplied()
		b.class(d.symbol).Members = c.members
	})
}

func (c *classBody) add(name string, access ir.Access, t ir.Type) {
	if c.Program.Is(t[0], ir.Opaque) && access.IsMethod() {
		access = ir.ReadOnly
	}
	c.members = append(c.members, ir.Member{Name: name, Access: access, Type: t})
}

// addUnknown adds a member of which only the name is known.
func (c *classBody) addUnknown(name, doubt string, dependsOn []ir.Type) {
	c.add(name, ir.Field, c.opaque(name, doubt, dependsOn...))
}

func (c *classBody) readName(name string, bindings []*scopes.Binding) {
	first := bindings[0]
	line := first.Statement.Line
	isOther := func(binding *scopes.Binding) bool { return binding.Kind != scopes.Function || binding.Conditional }
	switch meaning := c.in.scope.Resolve([]string{name}, line); {
	case slices.Contains(notMembers, name):
	case name == "__getattr__":
		c.addUnknown(ir.OtherMembers, notModelled(line, "the __getattr__ of %s", c.d.binding.Name), c.namedBy(bindings))
	case (name == "__getattribute__" || name == "__setattr__") && builtInName(c.d.binding) == "":
		unknown := c.opaque(name, notModelled(line, "the %s of %s", name, c.d.binding.Name), c.namedBy(bindings)...)
		c.class(c.d.symbol).Bases = append(c.class(c.d.symbol).Bases, unknown)
	case strings.HasPrefix(name, "__") && !strings.HasSuffix(name, "__"):
		c.addUnknown(name, notModelled(line, "the private name %s", name), c.namedBy(bindings))
	case !slices.ContainsFunc(bindings, isOther):
		c.readFunctions(bindings)
	case meaning.Doubt != "":
		c.addUnknown(name, meaning.Doubt, c.namedBy(bindings))
	case first.Kind == scopes.Assignment && first.Statement.Assignment.Annotation != nil:
		c.readField(name, first.Statement, c.in, ir.Field)
	case builtInName(c.d.binding) != "":
		c.addUnlisted(name)
	case first.Kind == scopes.Assignment || first.Kind == scopes.Other:
		c.addUnknown(name, noAnnotation(line, name), c.namedBy(bindings))
	default:
		c.addUnknown(name, notModelled(line, "%s as a member of %s", name, c.d.binding.Name), nil)
	}
}

func noAnnotation(line int, name string) string {
	return scopes.AtLine(line, "the attribute %s has no annotation, and subc infers none", name)
}

func (c *classBody) addUnlisted(name string) {
	if c.unlisted == nil {
		c.unlisted = c.opaque("Unknown", "subc knows only some members of "+c.d.binding.Name+", and this needs the type of another")
	}
	c.add(name, ir.Field, c.unlisted)
}

// namedBy lists the parameters of the class on which a member may depend, whatever its bindings make of it.
func (c *classBody) namedBy(bindings []*scopes.Binding) []ir.Type {
	var annotations []*syntax.Expr
	for _, binding := range bindings {
		switch statement := binding.Statement; {
		case statement.Function != nil && statement.Function.Result != nil:
			annotations = append(annotations, annotationsOf(statement)...)
		case statement.Assignment != nil && statement.Assignment.Annotation != nil:
			annotations = append(annotations, statement.Assignment.Annotation)
		case !assignsConstant(statement):
			return c.in.allParameters()
		}
	}
	return c.parametersIn(c.in, annotations...)
}

func assignsConstant(statement *syntax.Statement) bool {
	if statement.Assignment == nil || statement.Assignment.Value() == nil {
		return false
	}
	// A checker may take the type of a variable that starts as None from a later assignment.
	_, class := constant(statement.Assignment.Value())
	return class != ""
}

// readFunctions reads a method with its overloads, or a property with its setter.
func (c *classBody) readFunctions(bindings []*scopes.Binding) {
	name := bindings[0].Name
	var roles []string
	for _, binding := range bindings {
		decoration := c.decorationOf(binding)
		if decoration.doubt != "" {
			c.addUnknown(name, decoration.doubt, c.namedBy(bindings))
			return
		}
		if decoration.role != "deleter" {
			roles = append(roles, decoration.role)
		}
	}
	signatures, role := c.signaturesAmong(bindings)
	switch joined := strings.Join(roles, " "); {
	case signatures != nil && role == "":
		c.add(name, ir.Method, c.overloaded(signatures, c.in, toObject))
	case signatures != nil && role == "classmethod":
		c.add(name, ir.SharedMethod, c.overloaded(signatures, c.in, toClass))
	case signatures != nil && role == "staticmethod":
		c.add(name, ir.SharedMethod, c.overloaded(signatures, c.in, unbound))
	case (joined == "property" || joined == "property setter") && c.decorationOf(bindings[0]).role == "property":
		c.readProperty(bindings)
	default:
		last := bindings[len(bindings)-1].Statement
		c.addUnknown(name, scopes.AtLine(last.Line, "%s is bound twice, or is no plain method", name), c.namedBy(bindings))
	}
}

func (c *classBody) readProperty(bindings []*scopes.Binding) {
	name := bindings[0].Name
	// parts returns the types of a function's parameters and its result, or nil unless there are so many.
	parts := func(binding *scopes.Binding, count int) []ir.Type {
		if t := c.signature(binding, c.in, toObject); c.Program.IsPlainFunction(t[0]) && c.Program.Arity(t[0]) == count {
			return c.Program.Arguments(t)
		}
		return nil
	}
	getter := parts(bindings[0], 1)
	var setter []ir.Type
	at := slices.IndexFunc(bindings, func(binding *scopes.Binding) bool { return c.decorationOf(binding).role == "setter" })
	if at >= 0 {
		setter = parts(bindings[at], 2)
	}
	if getter == nil || at >= 0 && setter == nil {
		c.addUnknown(name, notModelled(bindings[0].Statement.Line, "the signature of the property %s", name), c.namedBy(bindings))
		return
	}
	c.add(name, ir.ReadOnly, getter[0])
	if setter != nil {
		c.add(name, ir.WriteOnly, setter[0])
	}
}

// readField reads an annotated variable, which has the given access unless something says otherwise.
func (c *classBody) readField(name string, statement *syntax.Statement, in setting, access ir.Access) {
	c.read(in.scope, statement.Line, statement.LastLine)
	declared := c.unqualified(statement.Assignment.Annotation, in.scope, ofVariables)
	if declared.of == nil {
		var dependsOn []ir.Type
		if !assignsConstant(statement) {
			dependsOn = c.in.allParameters()
		}
		doubt := scopes.AtLine(statement.Line, "%s has no declared type, and checkers infer it in their own ways", name)
		c.addUnknown(name, doubt, dependsOn)
		return
	}
	t := c.annotation(declared.of, in)
	hasValueInClass := len(statement.Assignment.Values) > 0 && !c.d.isDataclass && !c.d.isNamedTuple
	isOfClass := access == ir.Field && (declared.has("ClassVar") || hasValueInClass)
	switch {
	case isOfClass && c.Program.IsCallable(t[0]):
		t = c.inDoubt(declared.of, in, scopes.AtLine(statement.Line, "checkers differ on whether %s is bound like a method", name))
	case declared.has("Final"):
		access = ir.Constant
	case declared.has("ClassVar"):
		access = ir.SharedField
	case (c.d.isFrozen || c.d.isNamedTuple) && access == ir.Field:
		access = ir.ReadOnly
	case c.d.isDataclass && len(statement.Assignment.Values) == 0:
		access = ir.InstanceField
	}
	c.add(name, access, t)
}

// An attribute is one that a method sets on self.
type attribute struct {
	name      string
	statement *syntax.Statement
	scope     *scopes.Scope
}

// readAttributes reads those that only the methods declare.
func (c *classBody) readAttributes() {
	var names []string
	byName := map[string][]attribute{}
	for _, set := range attributesSetIn(c.in.scope) {
		if byName[set.name] == nil && c.in.scope.Bindings(set.name) == nil {
			names = append(names, set.name)
		}
		byName[set.name] = append(byName[set.name], set)
	}
	for _, name := range names {
		annotated := slices.DeleteFunc(slices.Clone(byName[name]), func(set attribute) bool {
			return set.statement.Assignment == nil || set.statement.Assignment.Annotation == nil
		})
		switch len(annotated) {
		case 0:
			c.d.unannotated = append(c.d.unannotated, byName[name]...)
		case 1:
			c.readField(name, annotated[0].statement, c.in.at(annotated[0].scope), ir.InstanceField)
		default:
			c.addUnknown(name, scopes.AtLine(annotated[1].statement.Line, "the attribute %s is declared twice", name), c.in.allParameters())
		}
	}
}

// attributesSetIn lists those that the methods of a class set on their first parameter.
func attributesSetIn(class *scopes.Scope) (found []attribute) {
	var search func(body []*syntax.Statement, self string, scope *scopes.Scope)
	search = func(body []*syntax.Statement, self string, scope *scopes.Scope) {
		for statement := range syntax.Within(body) {
			if statement.Function != nil {
				search(statement.Body, self, scope.Body(statement))
			}
			for _, name := range attributesSetBy(statement, self) {
				found = append(found, attribute{name, statement, scope})
			}
		}
	}
	for method := range syntax.Within(class.Owner.Body) {
		if parameters := method.Parameters(); len(parameters) > 0 {
			search(method.Body, parameters[0].Name, class.Body(method))
		}
	}
	return found
}

// attributesSetBy errs towards too many in the header of a loop or a with statement.
func attributesSetBy(statement *syntax.Statement, self string) (names []string) {
	var targets []*syntax.Expr
	if statement.Assignment != nil {
		for _, target := range statement.Assignment.Targets() {
			targets = append(targets, target.All()...)
		}
	} else if statement.Clause != nil && syntax.Has(statement.Tokens, "as", "for", "async for") {
		targets = statement.Clause.Exprs
	}
	for _, target := range targets {
		for term := range target.Terms() {
			if term.Name == self && len(term.Trailers) == 1 && term.Trailers[0].Attribute != "" {
				names = append(names, term.Trailers[0].Attribute)
			}
		}
	}
	return names
}

// addImplied adds the members that Python itself may give the class.
func (c *classBody) addImplied() {
	var implied []string
	switch {
	case c.d.isDataclass:
		implied = strings.Fields("__hash__ __lt__ __le__ __gt__ __ge__ " +
			"__match_args__ __dataclass_fields__ __dataclass_params__ __replace__")
	case c.d.isNamedTuple:
		implied = membersOfNamedTuples
	case c.in.scope.Bindings("__eq__") != nil && builtInName(c.d.binding) == "" && !c.d.isProtocol:
		implied = []string{"__hash__"}
	}
	for _, name := range implied {
		if c.in.scope.Bindings(name) == nil {
			c.addUnknown(name, notModelled(c.d.line(), "the %s that Python may give %s", name, c.d.binding.Name), nil)
		}
	}
}
