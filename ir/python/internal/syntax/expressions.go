package syntax

import (
	"iter"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// All lists the items. Nil has none.
func (b *Bracketed) All() []*Item {
	if b == nil {
		return nil
	}
	return b.Items
}

// All lists the expressions. Nil has none.
func (e *Exprs) All() []*Expr {
	if e == nil {
		return nil
	}
	return e.Items
}

// Single returns the one expression, or nil if there is none or they make a tuple.
func (e *Exprs) Single() *Expr {
	if e == nil || e.HasComma {
		return nil
	}
	return e.Items[0]
}

// Plain returns the item's expression, or nil if it has a colon or a keyword.
func (i *Item) Plain() *Expr {
	if len(i.Marks) > 0 {
		return nil
	}
	return i.Expr
}

// Keyword returns the two parts of an item "name=value", or else "" and nil.
func (i *Item) Keyword() (name string, value *Expr) {
	if len(i.Marks) != 1 || i.Marks[0] != "=" || len(i.Rest) != 1 || i.Expr.Name() == "" {
		return "", nil
	}
	return i.Expr.Name(), i.Rest[0]
}

// Entry returns the two parts of an item "key: value", or else nil twice.
func (i *Item) Entry() (key, value *Expr) {
	if len(i.Marks) != 1 || i.Marks[0] != ":" || len(i.Rest) != 1 || i.Expr == nil {
		return nil, nil
	}
	return i.Expr, i.Rest[0]
}

// WithoutFirstPrefix returns the X of an expression such as *X.
func (e *Expr) WithoutFirstPrefix() *Expr {
	term := *e.Term
	term.Prefixes = term.Prefixes[1:]
	term.Tokens = term.Tokens[1:]
	return &Expr{Term: &term, Tokens: e.Tokens[1:], Operations: e.Operations}
}

// Grouped returns the expression within a term that is only that in round brackets, or else nil.
func (t *Term) Grouped() *Expr {
	if t.Display == nil || t.Display.Opening != "(" || len(t.Prefixes)+len(t.Trailers) > 0 {
		return nil
	}
	if len(t.Display.Items) == 1 && !t.Display.HasComma {
		return t.Display.Items[0].Plain()
	}
	return nil
}

// Ungrouped drops any round brackets around the whole expression.
func (e *Expr) Ungrouped() *Expr {
	for e != nil && len(e.Operations) == 0 && e.Term.Grouped() != nil {
		e = e.Term.Grouped()
	}
	return e
}

// Sole returns the term of an expression without operators, or else nil.
func (e *Expr) Sole() *Term {
	e = e.Ungrouped()
	if e == nil || len(e.Operations) > 0 {
		return nil
	}
	return e.Term
}

// Path returns the names with which a term starts, as in a.b[c], and the trailers that follow them.
// There are none if it starts with anything else, or is nil.
func (t *Term) Path() (names []string, rest []Trailer) {
	if t == nil || t.Name == "" || len(t.Prefixes) > 0 {
		return nil, nil
	}
	names = []string{t.Name}
	for rest = t.Trailers; len(rest) > 0 && rest[0].Attribute != ""; rest = rest[1:] {
		names = append(names, rest[0].Attribute)
	}
	return names, rest
}

// Dotted returns the names of an expression that is nothing but names with dots between, or else nil.
func (e *Expr) Dotted() []string {
	if names, rest := e.Sole().Path(); len(rest) == 0 {
		return names
	}
	return nil
}

// Name returns that of an expression which is nothing but a name, or else "".
func (e *Expr) Name() string {
	if term := e.Sole(); term != nil && len(term.Prefixes)+len(term.Trailers) == 0 {
		return term.Name
	}
	return ""
}

// Constant returns the text of an expression which is nothing but a number, None, True, False or "...", or else "".
func (e *Expr) Constant() string {
	if term := e.Sole(); term != nil && len(term.Prefixes)+len(term.Trailers) == 0 {
		return term.Constant
	}
	return ""
}

// Applied takes apart an expression such as a.b(c) or a.b[c], given its opening bracket. For any other, it returns no names.
func (e *Expr) Applied(opening string) (names []string, arguments []*Item) {
	names, rest := e.Sole().Path()
	if len(rest) != 1 || rest[0].Bracketed.Opening != opening {
		return nil, nil
	}
	return names, rest[0].Bracketed.Items
}

// Displayed returns the items of an expression such as [a, b], given its opening bracket.
func (e *Expr) Displayed(opening string) (items []*Item, found bool) {
	term := e.Sole()
	if term == nil || term.Display == nil || term.Display.Opening != opening || len(term.Prefixes)+len(term.Trailers) > 0 {
		return nil, false
	}
	return term.Display.Items, true
}

// Operands lists the terms between the operators, each as an expression of its own.
func (e *Expr) Operands() []*Expr {
	operands := []*Expr{{Tokens: e.Term.Tokens, Term: e.Term}}
	for _, operation := range e.Operations {
		operands = append(operands, &Expr{Tokens: operation.Term.Tokens, Term: operation.Term})
	}
	return operands
}

// Unquoted returns the expression within an annotation in quotes, or nil if that holds none. Any other comes back as it is.
func (e *Expr) Unquoted() *Expr {
	for e != nil {
		text, isText := e.Sole().Text()
		if !isText || text.IsBytes {
			break
		}
		e = parseAnnotation(text.Value, e.Line())
	}
	return e.Ungrouped()
}

// Line is that on which the expression starts.
func (e *Expr) Line() int { return e.Tokens[0].Pos.Line }

// LastLine is that on which its last token starts.
func (e *Expr) LastLine() int { return e.Tokens[len(e.Tokens)-1].Pos.Line }

// String spells the expression on one line, and cuts a long one short.
func (e *Expr) String() string {
	const mostTokens = 40
	var out strings.Builder
	for i, token := range e.Tokens {
		if i == mostTokens {
			return out.String() + " …"
		}
		if i > 0 && isSpaced(e.Tokens[i-1], token) {
			out.WriteByte(' ')
		}
		out.WriteString(token.Value)
	}
	return out.String()
}

func isSpaced(before, after lexer.Token) bool {
	isTight := isOpening(&before) || slices.Contains([]string{")", "]", "}", ","}, after.Value)
	return !isTight && before.Pos.Offset+len(before.Value) < after.Pos.Offset
}

// Terms yields every term of the expression, also those in its brackets. It leaves out what a lambda holds.
func (e *Expr) Terms() iter.Seq[*Term] {
	return func(yield func(*Term) bool) { e.eachTerm(yield) }
}

func (e *Expr) eachTerm(yield func(*Term) bool) bool {
	if e == nil {
		return true
	}
	if !e.Term.each(yield) {
		return false
	}
	return !slices.ContainsFunc(e.Operations, func(operation Operation) bool { return !operation.Term.each(yield) })
}

func (t *Term) each(yield func(*Term) bool) bool {
	if !yield(t) || !t.Display.eachTerm(yield) {
		return false
	}
	return !slices.ContainsFunc(t.Trailers, func(trailer Trailer) bool { return !trailer.Bracketed.eachTerm(yield) })
}

func (b *Bracketed) eachTerm(yield func(*Term) bool) bool {
	if b == nil {
		return true
	}
	stops := func(e *Expr) bool { return !e.eachTerm(yield) }
	return !slices.ContainsFunc(b.Items, func(item *Item) bool { return stops(item.Expr) || slices.ContainsFunc(item.Rest, stops) })
}

// Has reports whether some token is one of the given keywords or marks.
func Has(tokens []lexer.Token, values ...string) bool {
	return slices.ContainsFunc(tokens, func(token lexer.Token) bool { return slices.Contains(values, token.Value) })
}

// Names yields the names among some tokens with their places, but not those of attributes.
func Names(tokens []lexer.Token) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for i, token := range tokens {
			isAttribute := i > 0 && tokens[i-1].Value == "."
			if token.Type == name && !isAttribute && !yield(i, token.Value) {
				return
			}
		}
	}
}

// Keyword returns that of a clause or a command, such as "if" or "return", and else "".
func (s *Statement) Keyword() string {
	switch {
	case s.Clause != nil:
		return s.Clause.Keyword
	case s.Command != nil:
		return s.Command.Keyword
	default:
		return ""
	}
}

// Targets lists what an assignment assigns to or declares. A bare expression has none.
func (a *Assignment) Targets() []*Exprs {
	if len(a.Values) == 0 && a.Annotation == nil {
		return nil
	}
	return append([]*Exprs{a.First}, a.Values[:max(len(a.Values)-1, 0)]...)
}

// Value returns what is assigned, if that is one expression, and else nil.
func (a *Assignment) Value() *Expr {
	if len(a.Values) == 0 {
		return nil
	}
	return a.Values[len(a.Values)-1].Single()
}

// Within yields the statements of a body, and those of the clauses in it, but none of a function or a class in it.
func Within(body []*Statement) iter.Seq[*Statement] {
	return func(yield func(*Statement) bool) { eachWithin(body, yield) }
}

func eachWithin(body []*Statement, yield func(*Statement) bool) bool {
	return !slices.ContainsFunc(body, func(s *Statement) bool { return !yield(s) || s.Clause != nil && !eachWithin(s.Body, yield) })
}

// YieldLine returns the line of the first yield in a function, or 0 if that is no generator.
func (s *Statement) YieldLine() int {
	for inner := range Within(s.Body) {
		if Has(inner.Tokens, "yield") || Has(inner.Embedded, "yield") {
			return inner.Line
		}
	}
	return 0
}

// Parameters lists those of a function that have a name. Any other statement has none.
func (s *Statement) Parameters() []*Parameter {
	if s.Function == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(s.Function.Parameters), func(p *Parameter) bool { return p.Name == "" })
}
