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

// attach adds an edge to its node, and reports if one there can match at the same time.
func (r *reader) attach(node *vertex, edge *arrow) {
	if r.Tapes == 1 {
		edge.listed = r.expandShortcut(edge)
	} else {
		edge.listed = r.listTapes(edge)
	}
	// Edges without ~ or ! overlap only if they list the same.
	rivals := node.edges
	if edge.listed != nil {
		rivals = slices.Clone(node.open)
		for _, key := range edge.listed {
			rivals = append(rivals, node.literal[key]...)
		}
	}
	isSame := func(rival *arrow) bool { return rival.to == edge.to && slices.Equal(rival.tapes, edge.tapes) }
	if at := slices.IndexFunc(rivals, isSame); at >= 0 {
		r.Warnf(edge.at, "this rule repeats the one on line %d", rivals[at].at.Line)
		return
	}
	if at := slices.IndexFunc(rivals, edge.overlaps); at >= 0 {
		r.Overlap(node.name, edge.at, rivals[at].at, edge.String(), rivals[at].String())
	}
	node.edges = append(node.edges, edge)
	if edge.listed == nil {
		node.open = append(node.open, edge)
	}
	for _, key := range slices.Compact(slices.Sorted(slices.Values(edge.listed))) {
		node.literal[key] = append(node.literal[key], edge)
	}
}

func (e *arrow) overlaps(other *arrow) bool {
	switch {
	case len(e.tapes) > 1:
		return slices.EqualFunc(e.tapes, other.tapes, func(a, b draft.Access) bool {
			return a.Read == b.Read || a.Read == draft.Wildcard || b.Read == draft.Wildcard
		})
	case e.listed != nil:
		return slices.ContainsFunc(e.listed, other.matches)
	default:
		return other.listed == nil || slices.ContainsFunc(other.listed, e.matches)
	}
}

func (e *arrow) matches(symbol string) bool {
	return e.listed == nil && e.except != symbol || slices.Contains(e.listed, symbol)
}

// match returns the one-tape edges that apply to a symbol.
func (n *vertex) match(symbol string) []*arrow {
	return slices.DeleteFunc(slices.Concat(n.literal[symbol], n.open), func(edge *arrow) bool { return !edge.matches(symbol) })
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

// listTapes returns the one key of what an edge reads on all tapes, or nil if it has a ~.
func (r *reader) listTapes(edge *arrow) []string {
	key, open := "", false
	for _, tape := range edge.tapes {
		for _, symbol := range []string{tape.Read, tape.Write} {
			if symbol != draft.Wildcard && symbol != r.Blank() && !draft.IsCharacter(symbol) {
				r.Errorf(edge.at, "%q is not one character; on several tapes only JFLAP 6 has ! and variables", symbol)
			}
		}
		key += tape.Read + "\x00"
		open = open || tape.Read == draft.Wildcard
	}
	if open {
		return nil
	}
	return []string{key}
}
