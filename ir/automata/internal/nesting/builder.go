package nesting

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/finite"
	"github.com/subtyping-machines/subc/ir/kind"
)

// A place is a state of a box's automaton.
type place struct{ box, state int }

func comparePlaces(a, b place) int { return cmp.Or(a.box-b.box, a.state-b.state) }

// A frame is what a state is made of: its places, and the sets of boxes that can close together, one for each parameter.
type frame struct {
	places []place
	exits  [][]int
}

// mostAtOnce bounds the boxes that are opened ahead of their first letter, and so the size of a term.
const mostAtOnce = 6

// A builder finds the states. Their parameters are found as it goes, so it goes over them until nothing changes.
type builder struct {
	*boxed
	automata []*finite.DFA
	// dead holds each automaton's state that leads to no word, or -1.
	dead    []int
	frames  []*frame
	states  []kind.State
	numbers map[string]int
	grew    bool
	// opening holds the places from which boxes are being opened, one within another.
	opening []string
	// depth counts the boxes that one letter is taken into.
	depth int
	err   error
}

func (b *builder) build() error {
	for _, each := range b.boxes {
		dfa, err := b.automaton([]int{each.variable}, b.Rules, len(b.Variables))
		if err != nil {
			return err
		}
		if len(b.automata) > 0 && dfa.Final[0] {
			return needsMore(each.rule, "no call closes its recursion")
		}
		b.automata = append(b.automata, dfa)
		b.dead = append(b.dead, dfa.Dead())
	}
	b.stateOf([]place{{}})
	for work := 0; b.grew && b.err == nil; {
		b.grew = false
		for number := 0; number < len(b.frames) && b.err == nil; number++ {
			const mostWork = 10_000_000
			work += b.letters * len(b.frames[number].places)
			if len(b.frames) > finite.MaxStates || work > mostWork {
				return errTooLarge
			}
			b.fill(number)
		}
	}
	return b.err
}

func (b *builder) stateOf(places []place) int {
	key := fmt.Sprint(places)
	if _, known := b.numbers[key]; !known {
		b.numbers[key] = len(b.frames)
		b.frames = append(b.frames, &frame{places: places})
		b.grew = true
		b.states = append(b.states, kind.State{Within: b.boxes[places[0].box].name})
	}
	return b.numbers[key]
}

func (b *builder) fill(number int) {
	of := b.frames[number]
	// exit is the parameter for a set of boxes.
	exit := func(boxes []int) kind.Term {
		at := slices.IndexFunc(of.exits, func(other []int) bool { return slices.Equal(other, boxes) })
		if at < 0 {
			at = len(of.exits)
			of.exits = append(of.exits, boxes)
			b.grew = true
		}
		return kind.Term{State: ^at}
	}
	var moves []kind.Move
	for letter := range b.letters {
		if to, found := b.step(of.places, letter, exit); found {
			moves = append(moves, kind.Move{Letter: letter, To: to})
		}
	}
	state, first := &b.states[number], of.places[0]
	state.Moves = moves
	state.Parameters = len(of.exits)
	state.Whole = first.box == 0 && b.automata[0].Final[first.state]
}

// after returns the places that any of some letters or boxes lead to.
func (b *builder) after(places []place, letters ...int) (next []place) {
	for _, p := range places {
		for _, letter := range letters {
			if to := b.automata[p.box].Next[p.state][letter]; to != b.dead[p.box] {
				next = append(next, place{p.box, to})
			}
		}
	}
	slices.SortFunc(next, comparePlaces)
	return slices.Compact(next)
}

// inner returns the start of each box that can open at some places.
func (b *builder) inner(places []place) (starts []place) {
	for number := range b.boxes {
		if len(b.after(places, b.letters+number)) > 0 {
			starts = append(starts, place{box: number})
		}
	}
	return starts
}

func (b *builder) goesOn(places []place) bool {
	for letter := range b.letters {
		if len(b.after(places, letter)) > 0 {
			return true
		}
	}
	return false
}

func (b *builder) fail(within place, why string, args ...any) {
	b.err = cmp.Or(b.err, needsMore(b.boxes[within.box].rule, fmt.Sprintf(why, args...)))
}

// An outside gives the term for each way out of the open boxes.
type outside func(closed []int) kind.Term

// back returns the outside of the boxes that open at some places.
func (b *builder) back(places []place, out outside) outside {
	return func(closed []int) kind.Term {
		letters := make([]int, len(closed))
		for i, number := range closed {
			letters[i] = b.letters + number
		}
		return b.settle(b.after(places, letters...), out)
	}
}

// step returns where a letter leads: on within the open boxes, or into new ones, but not both.
func (b *builder) step(places []place, letter int, out outside) (to kind.Term, found bool) {
	next, inner := b.after(places, letter), b.inner(places)
	if len(inner) > 0 && b.err == nil {
		b.depth++
		if b.depth > len(b.boxes) {
			b.fail(inner[0], "it recurs before any call")
		}
		to, found = b.step(inner, letter, b.back(places, out))
		b.depth--
	}
	if found && len(next) > 0 {
		b.fail(inner[0], "the call %s may or may not be within its nesting", b.Letters[letter])
	} else if len(next) > 0 {
		return b.settle(next, out), true
	}
	return to, found
}

// settle returns the term for some places:
// a way out if they close their boxes, the inside of new boxes if nothing else can follow, or else their own state.
func (b *builder) settle(places []place, out outside) kind.Term {
	var closed []int
	final, inner := false, b.inner(places)
	for _, p := range places {
		final = final || b.automata[p.box].Final[p.state]
		if b.automata[p.box].Final[p.state] && p.box > 0 {
			closed = append(closed, p.box)
		}
	}
	key, goesOn := fmt.Sprint(places), b.goesOn(places)
	switch {
	case b.err != nil:
		return kind.Term{}
	case len(closed) > 0 && (goesOn || len(inner) > 0):
		b.fail(place{box: closed[0]}, "a call that may close its nesting may also go on within it")
		return kind.Term{}
	case len(closed) > 0:
		return out(slices.Compact(closed))
	case !final && !goesOn && !slices.Contains(b.opening, key) && len(b.opening) < mostAtOnce:
		b.opening = append(b.opening, key)
		defer func() { b.opening = b.opening[:len(b.opening)-1] }()
		out = b.back(places, out)
		places = inner
	}
	term := kind.Term{State: b.stateOf(places)}
	for _, boxes := range b.frames[term.State].exits {
		term.Arguments = append(term.Arguments, out(boxes))
	}
	return term
}
