package ir

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/internal/syntax"
	"github.com/subtyping-machines/subc/ir/source"
)

// The limits of version 2.
const (
	mostDeclarations = 10_000
	mostParameters   = 64
)

// A resolver turns the statements of version 2 into a program.
type resolver struct {
	scan.Report
	program  Program
	declared names.Set
	// scope holds the parameters or the variables, which have this form.
	scope  []string
	form   Form
	places map[ruleID]source.Pos
}

func parseDeclared(file *source.File, validate bool) (*Program, []*source.Diagnostic, error) {
	r := &resolver{Report: scan.Report{File: file}, places: map[ruleID]source.Pos{}}
	statements := syntax.Parse(&r.Report)
	// After an error of syntax, the names that it hid would be errors too.
	if r.Failed() {
		return nil, nil, r.Err()
	}
	var declarations []*syntax.Declaration
	for _, statement := range statements {
		if statement.Declaration != nil && r.declare(statement.Declaration) {
			declarations = append(declarations, statement.Declaration)
		}
	}
	for c, declaration := range declarations {
		r.define(Symbol(c), declaration)
	}
	tableFailed := r.Failed()
	for _, statement := range statements {
		if statement.Query != nil {
			r.query(statement.Query, tableFailed)
		}
	}
	r.WarnOfGuess(r.declared.List)
	if validate && !r.Failed() {
		reportFaults(&r.Report, r.places, r.program.Validate())
	}
	if r.Failed() {
		return nil, nil, r.Err()
	}
	return &r.program, r.Warnings(), nil
}

func isBuiltIn(name syntax.Name) bool { return name.Spelt == "Top" || name.Spelt == "Bottom" }

func (r *resolver) declare(d *syntax.Declaration) bool {
	name, at := d.Name.Text(), d.Name.Pos.Offset
	switch {
	case isBuiltIn(d.Name):
		r.ErrorAt(at, "%s is built in", name)
	case r.declared.Has(name):
		r.ErrorAt(at, "%s is declared twice", d.Name.Spelt)
	case len(r.declared.List) >= mostDeclarations:
		r.ErrorAt(at, "the table passes the limit of %d declarations", mostDeclarations)
	default:
		class := Class{Name: name, Kind: map[string]Kind{"class": Nominal, "protocol": Protocol, "alias": Alias}[d.Keyword]}
		var parameters []Parameter
		for _, parameter := range d.Parameters {
			if parameter.Mark != "" && class.Kind != Nominal {
				r.ErrorAt(parameter.Name.Pos.Offset-1, "a parameter of a protocol or an alias has no mark, since its use decides")
			}
			parameters = append(parameters, Parameter{parameter.Name.Text(), map[string]Variance{
				"+": Covariant,
				"-": Contravariant,
				"":  Invariant,
			}[parameter.Mark]})
		}
		class.SetParameters(parameters...)
		r.declared.Add(name)
		r.program.Classes = append(r.program.Classes, class)
		return true
	}
	return false
}

// enter makes some names the scope. One that hid a declaration could not be printed back.
func (r *resolver) enter(form Form, listed []syntax.Name) {
	r.form, r.scope = form, nil
	for _, name := range listed {
		switch {
		case len(r.scope) == mostParameters:
			r.ErrorAt(name.Pos.Offset, "this passes the limit of %d parameters or variables", mostParameters)
			return
		case isBuiltIn(name) || r.declared.Has(name.Text()) || slices.Contains(r.scope, name.Text()):
			r.ErrorAt(name.Pos.Offset, "%s is the name of another type already", name.Spelt)
		}
		r.scope = append(r.scope, name.Text())
	}
}

func (r *resolver) define(symbol Symbol, d *syntax.Declaration) {
	class := &r.program.Classes[symbol]
	var parameters []syntax.Name
	for _, parameter := range d.Parameters {
		parameters = append(parameters, parameter.Name)
	}
	r.enter(ParamForm, parameters)
	place := func(line, column int) {
		r.places[ruleID{symbol, len(class.Bases) + len(class.Members)}] = source.Pos{Line: line, Column: column}
	}
	switch {
	case class.Kind == Alias && (d.Body == nil || len(d.Bases)+len(d.Members) > 0):
		r.ErrorAt(d.Name.Pos.Offset, `an alias has a body, and no base or member: "alias Name = Type"`)
	case class.Kind == Alias:
		place(d.Name.Pos.Line, d.Name.Pos.Column)
		class.Body = r.resolve(*d.Body)
	case d.Body != nil:
		r.ErrorAt(d.Body.Pos.Offset, "only an alias has a body")
	}
	for _, written := range d.Bases {
		if base := r.resolve(written); base != nil && r.canInherit(class, base, written.Pos.Offset) {
			place(written.Pos.Line, written.Pos.Column)
			class.Bases = append(class.Bases, base)
		}
	}
	for _, member := range d.Members {
		place(member.Name.Pos.Line, member.Name.Pos.Column)
		class.Members = append(class.Members, r.member(member))
	}
}

func (r *resolver) canInherit(class *Class, base Type, at int) bool {
	switch {
	case base[0] == Top:
	case base[0] < 0 || r.program.Is(base[0], Alias):
		r.ErrorAt(at, "a base is a class or a protocol, and this is neither")
	case class.Kind == Protocol && !r.program.Is(base[0], Protocol):
		r.ErrorAt(at, "a protocol inherits only from protocols, and %s is a class", r.program.name(base[0]))
	default:
		return true
	}
	return false
}

func (r *resolver) member(m syntax.Member) Member {
	switch {
	case m.Signature == nil && m.ReadOnly:
		return Member{m.Name.Text(), ReadOnly, r.resolve(*m.Type)}
	case m.Signature == nil:
		return Member{m.Name.Text(), Field, r.resolve(*m.Type)}
	case m.ReadOnly:
		r.ErrorAt(m.Name.Pos.Offset, "only a field can be readonly")
	}
	return Member{m.Name.Text(), Method, r.function(m.Signature)}
}

func (r *resolver) query(q *syntax.Query, tableFailed bool) {
	var variables []syntax.Name
	for _, variable := range q.Variables {
		variables = append(variables, variable.Name)
	}
	r.enter(VariableForm, variables)
	query := Query{Sub: r.resolve(q.Sub), Super: r.resolve(q.Super)}
	for _, variable := range q.Variables {
		bound := Type{Top}
		if variable.Bound != nil {
			bound = r.resolve(*variable.Bound)
		}
		query.Variables = append(query.Variables, Variable{variable.Name.Text(), bound})
	}
	r.program.Queries = append(r.program.Queries, query)
	if !tableFailed && !slices.ContainsFunc(query.Types(), func(t Type) bool { return t == nil }) {
		if err := r.program.ValidateQuery(query); err != nil {
			r.ErrorAt(q.Pos.Offset, "%v", err)
		}
	}
}
