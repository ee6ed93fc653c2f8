package tape

import "slices"

// A window is what a head can reach within some moves, as it was before them.
type window[S ~uint16] struct {
	before Tape[S]
	// lowest and highest bound the cells that the head has visited.
	lowest, highest int
	// clearLeft and clearRight say that only blanks lie past that end.
	clearLeft, clearRight bool
}

func newWindow[S ~uint16](t Tape[S], reach int) window[S] {
	written := func(cell S) bool { return cell != 0 }
	from := max(t.Head-reach, 0)
	to := min(t.Head+reach+1, len(t.Cells))
	cells := make([]S, 2*reach+1)
	copy(cells[from-(t.Head-reach):], t.Cells[from:to])
	blankBefore := !slices.ContainsFunc(t.Cells[:from], written)
	blankAfter := !slices.ContainsFunc(t.Cells[to:], written)
	return window[S]{Tape[S]{cells, reach}, reach, reach, blankBefore, blankAfter}
}

// repeats reports whether all that the head could meet from now on is what it
// met before, shifted as far as the head has moved.
func (w *window[S]) repeats(now Tape[S]) bool {
	shift, from, to := now.Head-w.before.Head, w.lowest, w.highest
	switch {
	case shift > 0 && w.clearRight:
		to = len(now.Cells) - 1
	case shift < 0 && w.clearLeft:
		from = 0
	case shift != 0:
		return false
	}
	for at := from; at <= to; at++ {
		var cell S
		if at+shift >= 0 && at+shift < len(now.Cells) {
			cell = now.Cells[at+shift]
		}
		if cell != w.before.Cells[at] {
			return false
		}
	}
	return true
}

// Drifts reports whether a deterministic run is proved never to end, because it
// repeats itself while its heads run off over blanks. It tries up to the given
// number of moves on a copy. step makes one, and returns false if the run has ended.
func Drifts[Q comparable, S ~uint16](start Q, tapes []Tape[S], moves int64, step func(Q, []Tape[S]) (Q, bool)) bool {
	const longestPeriod = 4096
	reach := int(min(moves, longestPeriod))
	windows := make([]window[S], len(tapes))
	now := make([]Tape[S], len(tapes))
	for i, t := range tapes {
		windows[i] = newWindow(t, reach)
		now[i] = windows[i].before
	}
	now = Clone(now)
	state := start
	for range reach {
		var going bool
		state, going = step(state, now)
		if !going {
			return false
		}
		repeated := state == start
		for i := range windows {
			w := &windows[i]
			w.lowest = min(w.lowest, now[i].Head)
			w.highest = max(w.highest, now[i].Head)
			repeated = repeated && w.repeats(now[i])
		}
		if repeated {
			return true
		}
	}
	return false
}
