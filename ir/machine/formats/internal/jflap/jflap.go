// Package jflap reads JFLAP's Turing machines: classic files with their blocks
// and shortcuts, and the plain machines of version 8.
package jflap

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/drawing"
	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/internal/xmltree"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/machine/internal/multitape"
	"github.com/subtyping-machines/subc/ir/source"
)

const blankCell = "□"

// A diagram is the machine of a classic file, or the body of a block.
type diagram struct {
	nodes   []*vertex
	initial *vertex
	// size counts the states with all blocks unfolded, up to just past the limit.
	size int
}

// A vertex is a state, or a block if it has a body.
type vertex struct {
	name  string
	final bool
	body  *diagram
	// literal holds the edges by what they list, and open those with ~ or !.
	literal     map[string][]*arrow
	open, edges []*arrow
	at          source.Pos
	point       *explain.Point
}

type reader struct {
	*draft.Draft
	// bodies holds the first element of each name, which is how a block finds its body.
	bodies map[string]*xmltree.Element
	// read holds the bodies read so far; nil marks one that is being read.
	read      map[*xmltree.Element]*diagram
	variables names.Set
	depth     int
}

// Recognises reports whether a file is XML with JFLAP's root.
func Recognises(file *source.File) bool { return xmltree.RootName(file.Text) == "structure" }

// Read fills a draft from a file of any version.
func Read(d *draft.Draft) {
	root := xmltree.Parse(d.Report)
	switch {
	case root == nil:
		return
	case root.Name != "structure":
		d.Errorf(root.At, "expected JFLAP's <structure>, not <%s>", root.Name)
		return
	case root.Attribute("type") != "":
		readVersion8(d, root)
		return
	}
	if kind := root.Child("type").Trimmed(); kind != "turing" && kind != "turingbb" {
		d.Errorf(cmp.Or(root.Child("type"), root).At, "this JFLAP file is of type %q, not a Turing machine", kind)
		return
	}
	if !readTapeCount(d, root.Child("tapes")) {
		return
	}
	d.SetBlank(blankCell)
	r := &reader{Draft: d, bodies: map[string]*xmltree.Element{}, read: map[*xmltree.Element]*diagram{}}
	root.Walk(func(e *xmltree.Element) {
		if r.bodies[e.Name] == nil {
			r.bodies[e.Name] = e
		}
	})
	top := r.automaton(cmp.Or(root.Child("automaton"), root))
	if top.initial == nil && d.Options.Start == "" {
		d.Errorf(root.At, "the machine has no initial state")
	}
	if top.size > machine.MaxStates {
		d.Errorf(root.At, "with its blocks unfolded, the machine passes the limit of %d states", machine.MaxStates)
	}
	if d.Failed() {
		return
	}
	r.flatten(top)
	if len(d.Options.Accept) == 0 && !slices.ContainsFunc(top.nodes, func(node *vertex) bool { return node.final }) {
		d.AcceptEveryHalt()
	}
}

func readTapeCount(d *draft.Draft, tapes *xmltree.Element) bool {
	if tapes == nil {
		return true
	}
	count, err := strconv.Atoi(tapes.Trimmed())
	if err != nil || count < 1 || count > multitape.MaxTapes {
		d.Errorf(tapes.At, "the number of tapes must be 1 to %d, not %q", multitape.MaxTapes, tapes.Trimmed())
		return false
	}
	d.Tapes = count
	return true
}

func (r *reader) automaton(container *xmltree.Element) *diagram {
	r.read[container] = nil
	automaton := &diagram{}
	byID := map[string]*vertex{}
	for _, child := range container.Children {
		if child.Name != "state" && child.Name != "block" {
			continue
		}
		id := strings.TrimSpace(child.Attribute("id"))
		node := &vertex{
			name:    cmp.Or(child.Attribute("name"), "q"+id),
			final:   child.Child("final") != nil,
			at:      child.At,
			point:   drawing.PointOf(child),
			literal: map[string][]*arrow{},
		}
		if id == "" || byID[id] != nil {
			r.Errorf(child.At, "each state needs an id of its own, and %q is not one", id)
		}
		if child.Child("initial") != nil {
			if automaton.initial != nil {
				r.Warnf(child.At, "%q replaces %q as the initial state", node.name, automaton.initial.name)
			}
			automaton.initial = node
		}
		if child.Name == "block" {
			node.body = r.body(child)
		}
		automaton.size++
		if node.body != nil {
			automaton.size = min(automaton.size+node.body.size, machine.MaxStates+1)
		}
		byID[id] = node
		automaton.nodes = append(automaton.nodes, node)
	}
	for _, transition := range container.All("transition") {
		r.transition(transition, byID)
	}
	r.read[container] = automaton
	return automaton
}

// notInElementName drops what JFLAP drops from a block's name when it names the body's element.
var notInElementName = strings.NewReplacer(" ", "", "'", "", "&", "", `"`, "", "<", "", ">", "")

// body returns a block's inner machine, or nil if it is empty and the block is a plain state.
func (r *reader) body(block *xmltree.Element) *diagram {
	tag := block.Child("tag").Trimmed()
	container := r.bodies[tag]
	if name := notInElementName.Replace(tag); container == nil && r.bodies[name] != nil {
		container = r.bodies[name]
		if _, seen := r.read[container]; !seen {
			r.Warnf(block.At, "the block %q is taken from <%s>, as JFLAP spells that name in an element", tag, name)
		}
	}
	if container == nil {
		r.Errorf(block.At, "the file has no element <%s> to hold this block's machine", tag)
		return nil
	}
	body, seen := r.read[container]
	switch {
	case seen && body == nil:
		r.Errorf(block.At, "the block %q contains itself", tag)
		return nil
	case r.depth >= source.MaxNesting:
		r.Errorf(block.At, "blocks pass the limit of %d levels", source.MaxNesting)
		return nil
	case !seen:
		r.depth++
		body = r.automaton(container)
		r.depth--
		if len(body.nodes) > 0 && body.initial == nil {
			r.Errorf(container.At, "the block %q has no initial state", tag)
		}
	}
	if len(body.nodes) == 0 {
		return nil
	}
	if r.Tapes > 1 {
		r.Errorf(block.At, "blocks work on one tape only")
	}
	return body
}

func (r *reader) transition(transition *xmltree.Element, byID map[string]*vertex) {
	var ends [2]*vertex
	for i, end := range []string{"from", "to"} {
		id := transition.Child(end).Trimmed()
		ends[i] = byID[id]
		if ends[i] == nil {
			r.Errorf(cmp.Or(transition.Child(end), transition).At, "<%s> must hold the id of a state, not %q", end, id)
			return
		}
	}
	edge := &arrow{
		to:    ends[1],
		at:    transition.At,
		tapes: slices.Repeat([]draft.Access{{Read: r.Blank(), Write: r.Blank(), Move: machine.Right}}, r.Tapes),
	}
	for _, field := range transition.Children {
		if field.Name == "read" || field.Name == "write" || field.Name == "move" {
			r.field(edge, field)
		}
	}
	if transition.Attribute("block") == "true" {
		for t := range edge.tapes {
			edge.tapes[t].Write = draft.Wildcard
			edge.tapes[t].Move = machine.Stay
		}
	}
	r.attach(ends[0], edge)
}

func (r *reader) field(edge *arrow, field *xmltree.Element) {
	number, err := strconv.Atoi(cmp.Or(field.Attribute("tape"), "1"))
	if err != nil || number < 1 || number > r.Tapes {
		r.Errorf(field.At, "the tape must be 1 to %d, not %q", r.Tapes, field.Attribute("tape"))
		return
	}
	tape, text := &edge.tapes[number-1], field.Content()
	switch text {
	case "", blankCell:
		text = r.Blank()
	case "~":
		text = draft.Wildcard
	}
	switch field.Name {
	case "move":
		tape.Move = readMove(r.Draft, field)
	case "read":
		tape.Read = text
	default:
		tape.Write = text
	}
}

func readMove(d *draft.Draft, field *xmltree.Element) machine.Move {
	move, known := draft.MoveNamed(cmp.Or(strings.ToUpper(field.Trimmed()), "R"), "L", "R", "S")
	if !known {
		d.Errorf(field.At, "the move must be L, R or S, not %q", field.Trimmed())
	}
	return move
}
