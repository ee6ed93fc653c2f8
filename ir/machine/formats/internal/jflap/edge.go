package jflap

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/source"
)

// An arrow is a transition of a classic file. On one tape, what it reads may be a shortcut.
type arrow struct {
	to    *vertex
	tapes []draft.Access
	// listed holds the symbols that the edge names.
	listed []string
	// except is the one symbol that a ! edge does not match.
	except string
	// variable receives the symbol that was read.
	variable string
	at       source.Pos
}

func (e *arrow) String() string { return draft.DescribeRule(e.tapes, e.to.name) }

// attach adds an edge to its node, unless one there can match at the same time.
func (r *reader) attach(node *vertex, edge *arrow) {
	var rival *arrow
	if r.Tapes == 1 {
		rival = r.attachOneTape(node, edge)
	} else {
		rival = r.attachManyTapes(node, edge)
	}
	switch {
	case rival == nil:
		node.edges = append(node.edges, edge)
	case rival.to == edge.to && slices.Equal(rival.tapes, edge.tapes):
		r.Warnf(edge.at, "this rule repeats the one on line %d", rival.at.Line)
	default:
		r.Conflict(node.name, edge.at, rival.at, edge.String(), rival.String())
	}
}

func (r *reader) attachOneTape(node *vertex, edge *arrow) (rival *arrow) {
	listed := r.expandShortcut(edge)
	if listed == nil {
		for _, other := range node.edges {
			for _, symbol := range other.listed {
				if symbol != edge.except {
					return other
				}
			}
		}
		if rival = node.open; rival == nil {
			node.open = edge
		}
		return rival
	}
	for _, symbol := range listed {
		if rival := node.match(symbol); rival != nil {
			return rival
		}
	}
	node.list(edge, listed...)
	return nil
}

func (n *vertex) list(edge *arrow, keys ...string) {
	if n.literal == nil {
		n.literal = map[string]*arrow{}
	}
	for _, key := range keys {
		n.literal[key] = edge
	}
	edge.listed = keys
}

// match returns the one-tape edge that applies to a symbol, or nil.
func (n *vertex) match(symbol string) *arrow {
	if n.open != nil && n.open.except != symbol {
		return n.open
	}
	return n.literal[symbol]
}

// expandShortcut returns the symbols that a one-tape edge lists, or nil if it has ~ or !.
func (r *reader) expandShortcut(edge *arrow) []string {
	read := edge.tapes[0].Read
	list, variable, assigns := strings.Cut(read, "}")
	switch {
	case read == draft.Wildcard:
		return nil
	case read == r.Blank():
		return []string{read}
	case read == "!":
		edge.except = r.Blank()
		return nil
	case read[0] == '!':
		edge.except = r.firstCharacter(read[1:], edge.at)
		return nil
	case assigns && list != "" && variable != "":
		edge.variable = r.initialOf(variable, edge.at)
		r.variables.Add(edge.variable)
		var symbols []string
		for symbol := range strings.SplitSeq(list, ",") {
			symbols = append(symbols, r.firstCharacter(symbol, edge.at))
		}
		return symbols
	default:
		return []string{r.firstCharacter(read, edge.at)}
	}
}

// initialOf cuts a symbol or a variable's name to what JFLAP uses of it.
func (r *reader) initialOf(text string, at source.Pos) string {
	characters := []rune(text + blankCell)
	if len(characters) > 2 {
		r.Warnf(at, "as in JFLAP 7, only the first character of %q counts", text)
	}
	return string(characters[0])
}

// firstCharacter is the symbol that a text stands for.
func (r *reader) firstCharacter(text string, at source.Pos) string {
	symbol := r.Blank()
	if text != symbol {
		if first := r.initialOf(text, at); first != blankCell {
			symbol = first
		}
	}
	r.Mention(symbol)
	return symbol
}

func (r *reader) attachManyTapes(node *vertex, edge *arrow) (rival *arrow) {
	var key string
	for _, tape := range edge.tapes {
		for _, symbol := range []string{tape.Read, tape.Write} {
			if symbol != draft.Wildcard && symbol != r.Blank() && !draft.IsCharacter(symbol) {
				r.Errorf(edge.at, "%q is not one character; on several tapes only JFLAP 6 has ! and variables", symbol)
			}
		}
		key += tape.Read + "\x00"
	}
	overlaps := func(other *arrow) bool {
		return slices.EqualFunc(edge.tapes, other.tapes, func(a, b draft.Access) bool {
			return a.Read == b.Read || a.Read == draft.Wildcard || b.Read == draft.Wildcard
		})
	}
	// Rules without ~ conflict with each other only if they read the same.
	rivals := node.withWildcard
	hasWildcard := slices.ContainsFunc(edge.tapes, func(tape draft.Access) bool { return tape.Read == draft.Wildcard })
	if hasWildcard {
		rivals = node.edges
	}
	if i := slices.IndexFunc(rivals, overlaps); i >= 0 {
		return rivals[i]
	}
	if rival := node.literal[key]; rival != nil {
		return rival
	}
	if hasWildcard {
		node.withWildcard = append(node.withWildcard, edge)
	}
	node.list(edge, key)
	return nil
}
