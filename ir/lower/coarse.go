package lower

import (
	"cmp"
	"context"
	"errors"

	"github.com/subtyping-machines/subc/ir/machine"
)

// The coarse analysis lets each heading meet every cell. The sharp one only prunes
// rules that no run reaches, so this gives a larger table with the same answers. It is for unpacked machines only.

// sharpAlphabet is the largest alphabet of an unpacked machine that gets the
// sharp analysis, whose cost is rules times blocks.
const sharpAlphabet = 200

// analyse is sharp where it can afford to be.
func (p packer) analyse(ctx context.Context, size int, limits budget) (*reach, error) {
	if size > 1 || p.editor != nil || len(p.machine.Symbols) <= sharpAlphabet {
		r, err := p.newReach(size, limits).analyseExactly(ctx)
		if _, over := errors.AsType[overBudget](err); !over || size > 1 {
			return r, err
		}
	}
	return p.newReach(size, limits).coarsely(ctx)
}

func (r *reach) coarsely(ctx context.Context) (*reach, error) {
	r.listInputs()
	headings := []heading{{r.machine.Start, machine.Right}}
	// met counts the cells that each heading has met. An editor makes more of them as it goes.
	met := map[heading]int{headings[0]: 0}
	for followed, grew := 0, true; grew && r.exceeded == nil; {
		grew = false
		for i := 0; i < len(headings) && r.exceeded == nil && ctx.Err() == nil; i++ {
			from := met[headings[i]]
			met[headings[i]] = r.meetAll(headings[i], from)
			for grew = grew || met[headings[i]] > from; followed < len(r.visits); followed++ {
				v := r.visits[followed]
				if _, known := met[heading{v.next, v.exit}]; v.ending == leaves && !known {
					headings = append(headings, heading{v.next, v.exit})
					met[heading{v.next, v.exit}] = 0
				}
			}
		}
	}
	if err := cmp.Or(ctx.Err(), r.exceeded); err != nil {
		return nil, err
	}
	return r, nil
}

// meetAll visits the symbols from one on for which the heading has a step, and returns their count.
func (r *reach) meetAll(h heading, from int) int {
	if from == 0 {
		r.visit(entry{h, tapeEnd})
	}
	for ; from < len(r.machine.Symbols) && r.exceeded == nil; from++ {
		r.spend(setUpdateCost)
		if r.hasStep(h.state, machine.Symbol(from)) {
			r.visit(entry{h, r.intern([]machine.Symbol{machine.Symbol(from)})})
		}
	}
	return from
}

func (r *reach) hasStep(state machine.State, read machine.Symbol) bool {
	if r.editor != nil {
		_, steps := r.editor.Step(state, read)
		return steps
	}
	_, steps := r.simulator.Action(state, read)
	return steps || r.simulator.Accepts(state)
}
