package lower

import (
	"context"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/machine"
)

// The analysis finds the blocks that each state can meet. For every entry of
// the head into a block it keeps the set of blocks that can lie behind the
// head, and for each side of the tape the set that can lie under each block.
// The sets grow to a fixed point, one element at a time.

// A blockID is an index into reach.blocks.
type blockID int32

// tapeEnd is the endless run of blanks past the last block. It reads as a blank block.
const tapeEnd blockID = 0

// A heading is a state and the direction in which the head travels.
type heading struct {
	state  machine.State
	travel machine.Move
}

// An entry is the head's arrival at a block.
type entry struct {
	heading
	read blockID
}

// A visit is a reachable entry and what comes of it.
type visit struct {
	entry
	passage
	// written lists the blocks that replace the one read, the nearest to the head first.
	written []blockID
	behind  *blockSet
}

// reach is the result of the analysis, and its working state.
type reach struct {
	packer
	size   int
	blocks [][]machine.Symbol
	// inputs counts the first blocks, which are those that a word can consist of.
	inputs int
	visits []*visit

	budget   budget
	ids      map[block]blockID
	byEntry  map[entry]*visit
	widths   map[heading]int
	beneath  map[sideOf]*blockSet
	pending  []*blockSet
	work     int
	exceeded error
}

// sideOf is a block on one side of the head.
type sideOf struct {
	side  machine.Move
	block blockID
}

func (p packer) newReach(size int, limits budget) *reach {
	return &reach{
		packer: p, size: size, budget: limits, blocks: [][]machine.Symbol{make([]machine.Symbol, size)},
		ids: map[block]blockID{}, byEntry: map[entry]*visit{}, widths: map[heading]int{}, beneath: map[sideOf]*blockSet{},
	}
}

func (r *reach) analyseExactly(ctx context.Context) (*reach, error) {
	if full := r.listInputs(); r.exceeded == nil {
		r.seed(full)
	}
	for followed := 0; r.exceeded == nil; {
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case followed < len(r.visits):
			if v := r.visits[followed]; v.ending == leaves {
				r.follow(v)
			}
			followed++
		case len(r.pending) > 0:
			set := r.pending[0]
			r.pending = r.pending[1:]
			r.tell(set)
		default:
			return r, nil
		}
	}
	return nil, r.exceeded
}

// listInputs numbers every block over the input alphabet, padded or not, and returns the unpadded ones.
func (r *reach) listInputs() (full []blockID) {
	letters := r.machine.Input
	for count, total, length := 1, 0, 0; length < r.size; length++ {
		count *= len(letters)
		total += count
		if total > r.budget.width {
			r.failAtLimit("more than %d bases in one class", r.budget.width)
			return nil
		}
	}
	prefixes := [][]machine.Symbol{nil}
	for range r.size {
		var longer [][]machine.Symbol
		full = full[:0]
		for _, prefix := range prefixes {
			for _, letter := range letters {
				cells := append(slices.Clip(prefix), letter)
				longer = append(longer, cells)
				full = append(full, r.intern(cells))
			}
		}
		prefixes = longer
	}
	r.inputs = len(r.blocks)
	return full
}

// seed allows every word: any block can come first, and any can follow a full one.
func (r *reach) seed(full []blockID) {
	r.add(r.under(machine.Left, tapeEnd), tapeEnd)
	full = r.shareFollowers(full)
	for b := range blockID(r.inputs) {
		r.enter(entry{heading{r.machine.Start, machine.Right}, b}, tapeEnd)
		r.add(r.under(machine.Right, b), tapeEnd)
	}
	for _, above := range full {
		set := r.under(machine.Right, above)
		for b := range blockID(r.inputs) {
			r.add(set, b)
		}
	}
}

// shareFollowers gives all letters of an editor's large alphabet one set of what can follow them, since a set
// for each would be quadratic. It returns the letters whose sets are distinct.
func (r *reach) shareFollowers(letters []blockID) []blockID {
	const large = 32
	if r.editor == nil || len(letters) < large {
		return letters
	}
	shared := &blockSet{purposes: map[purpose]bool{}}
	for _, letter := range letters {
		r.beneath[sideOf{machine.Right, letter}] = shared
	}
	return letters[:1]
}

func (r *reach) follow(v *visit) {
	next := heading{v.next, v.exit}
	// The head goes on to one of these blocks, and the written ones cover the others.
	met, covered := r.under(v.travel, v.read), v.behind
	if v.exit != v.travel {
		met, covered = covered, met
	}
	if len(v.written) == 0 {
		r.watch(met, purpose{next: next, other: covered}, func(b blockID) {
			r.watch(covered, purpose{next: next, block: b, inner: true}, func(behind blockID) { r.enter(entry{next, b}, behind) })
		})
		return
	}
	last := len(v.written) - 1
	for i, above := range v.written[:last] {
		r.add(r.under(-v.exit, above), v.written[i+1])
	}
	underWritten := r.under(-v.exit, v.written[last])
	r.watch(covered, purpose{other: underWritten}, func(b blockID) { r.add(underWritten, b) })
	r.watch(met, purpose{next: next, block: v.written[0]}, func(b blockID) { r.enter(entry{next, b}, v.written[0]) })
}

func (r *reach) enter(e entry, behind blockID) {
	if r.exceeded != nil {
		return
	}
	if v := r.visit(e); v.ending != sticks {
		r.add(v.behind, behind)
	}
}

func (r *reach) visit(e entry) *visit {
	if v := r.byEntry[e]; v != nil {
		return v
	}
	v := &visit{entry: e, behind: &blockSet{}}
	if r.editor != nil {
		r.edit(v)
	} else {
		r.pass(v)
	}
	r.byEntry[e] = v
	r.spend(v.steps)
	if v.ending == sticks {
		return v
	}
	r.visits = append(r.visits, v)
	r.widths[e.heading]++
	r.exceeded = r.budget.check(len(r.visits), r.widths[e.heading], r.exceeded)
	return v
}

// pass runs the machine through the block.
func (r *reach) pass(v *visit) {
	cells := slices.Clone(r.blocks[v.read])
	v.passage = runInside(r.simulator, cells, v.state, v.travel, r.budget.blockSteps)
	switch v.ending {
	case leaves:
		v.written = []blockID{r.intern(cells)}
	case tooLong:
		r.failAtLimit("more than %d steps inside one block", r.budget.blockSteps)
	case accepts, loops, sticks:
	}
}

// edit takes an editor's one step.
func (r *reach) edit(v *visit) {
	edit, ok := r.editor.Step(v.state, r.blocks[v.read][0])
	switch {
	case len(r.machine.Symbols) > machine.MaxSymbols:
		r.failAtLimit("more than %d symbols", machine.MaxSymbols)
	case !ok:
		v.ending = sticks
	case edit.Accept:
		v.ending = accepts
	default:
		v.passage = passage{leaves, edit.To, edit.Move, 1}
		for _, symbol := range edit.Write {
			v.written = append(v.written, r.intern([]machine.Symbol{symbol}))
		}
		if edit.Move == machine.Right {
			slices.Reverse(v.written)
		}
	}
}

func (r *reach) intern(cells []machine.Symbol) blockID {
	key := newBlock(cells, r.size)
	id, known := r.ids[key]
	if !known {
		id = blockID(len(r.blocks))
		r.ids[key] = id
		r.blocks = append(r.blocks, append(slices.Clone(cells), make([]machine.Symbol, r.size-len(cells))...))
	}
	return id
}

func (r *reach) spend(work int) {
	r.work += work
	if r.work > r.budget.work {
		r.failAtLimit("more than %d steps of analysis", r.budget.work)
	}
}

func (r *reach) failAtLimit(format string, limit int) {
	if r.exceeded == nil {
		r.exceeded = overBudget(fmt.Sprintf(format, limit))
	}
}
