package pushdown

import "slices"

// A layer is a stack cell that branches share, so that a search ends even where moves
// push for ever: all that one move pushes at one place in the word has the same future. nil is the empty stack.
type layer struct {
	symbol rune
	below  []*layer
	// causes says how each of those came to lie below. The layers within one push have none.
	causes map[*layer]cause
}

// A thread is a state and a stack that some branch has after so many letters.
type thread struct {
	at, state int
	top       *layer
}

// A cause is a move that was made from a thread. layers lists those that it popped, from the top down, and then the one left on top.
type cause struct {
	from   thread
	move   int
	layers []*layer
}

// A push is the topmost and the lowest of the layers that one move has pushed at one place in the word.
type push struct{ top, lowest *layer }

// A search follows all branches of an automaton on a word.
type search struct {
	*Automaton
	word  []int
	spend func() bool
	// threads lists those at each place in the word, in the order in which they were found. causes has the first way to each.
	threads [][]thread
	causes  map[thread]cause
	// pushed holds what each move has pushed at the present place.
	pushed map[int]push
	// changed says that the last pass over the present place has found something new.
	changed bool
}

// Accepts searches the automaton's branches. It asks spend before each piece of work, and gives up if that says no.
func (a *Automaton) Accepts(word []int, spend func() bool) bool {
	s, isComplete := a.search(word, spend)
	return isComplete && slices.ContainsFunc(s.threads[len(word)], a.isAccepting)
}

func (a *Automaton) isAccepting(t thread) bool {
	if a.ByStack {
		return t.top == nil
	}
	return a.Final[t.state]
}

func (a *Automaton) search(word []int, spend func() bool) (s *search, isComplete bool) {
	s = &search{Automaton: a, word: word, spend: spend, threads: make([][]thread, len(word)+1), causes: map[thread]cause{}}
	s.reach(thread{0, a.Start, &layer{symbol: Bottom, below: []*layer{nil}}}, cause{})
	for at := range s.threads {
		s.pushed = map[int]push{}
		for s.changed = true; s.changed; {
			s.changed = false
			for i := 0; i < len(s.threads[at]); i++ {
				if !s.expand(s.threads[at][i]) {
					return s, false
				}
			}
		}
	}
	return s, true
}

func (s *search) reach(t thread, how cause) {
	if _, isKnown := s.causes[t]; !isKnown {
		s.causes[t] = how
		s.threads[t.at] = append(s.threads[t.at], t)
	}
}

// expand makes each move that a thread allows. It returns false if the search must give up.
func (s *search) expand(from thread) bool {
	for number, move := range s.Moves {
		if move.From != from.state || !hasPrefix(s.word[from.at:], move.Read) {
			continue
		}
		for _, layers := range waysToPop(from.top, move.Pop) {
			if !s.spend() {
				return false
			}
			how := cause{from, number, layers}
			s.reach(thread{from.at + len(move.Read), move.To, s.push(how)}, how)
		}
	}
	return true
}

// push lays what a move pushes on what it has left, and returns the new top.
func (s *search) push(how cause) *layer {
	left := how.layers[len(how.layers)-1]
	symbols := s.Moves[how.move].Push
	if len(symbols) == 0 {
		return left
	}
	if _, isPushed := s.pushed[how.move]; !isPushed {
		s.pushed[how.move] = newPush(symbols)
	}
	lowest := s.pushed[how.move].lowest
	if _, isBelow := lowest.causes[left]; !isBelow {
		lowest.causes[left] = how
		lowest.below = append(lowest.below, left)
		// A thread that was expanded before may now pop its way to this layer.
		s.changed = true
	}
	return s.pushed[how.move].top
}

func newPush(symbols []rune) push {
	lowest := &layer{symbol: symbols[len(symbols)-1], causes: map[*layer]cause{}}
	top := lowest
	for _, symbol := range slices.Backward(symbols[:len(symbols)-1]) {
		top = &layer{symbol: symbol, below: []*layer{top}}
	}
	return push{top, lowest}
}

// waysToPop has one way to take some symbols off for each layer that can then be on top. A way lists layers as a cause does.
func waysToPop(top *layer, symbols []rune) [][]*layer {
	ways := [][]*layer{{top}}
	for depth, symbol := range symbols {
		var longer [][]*layer
		isReached := map[*layer]bool{}
		for _, way := range ways {
			if way[depth] == nil || way[depth].symbol != symbol {
				continue
			}
			for _, below := range way[depth].below {
				if !isReached[below] {
					isReached[below] = true
					longer = append(longer, append(slices.Clip(way), below))
				}
			}
		}
		ways = longer
	}
	return ways
}

// movesTo returns the moves of one branch that leads to a thread, or false if the search must give up.
//
// It goes back from cause to cause. Layers are shared, so it remembers which of them the later moves have popped.
// A push is then traced to the branch that laid it on just those layers.
func (s *search) movesTo(t thread) (moves []int, found bool) {
	// needed holds the top of the stack that the later moves need, with the topmost layer last.
	needed := []*layer{t.top}
	for how := s.causes[t]; how.layers != nil; how = s.causes[how.from] {
		if !s.spend() {
			return nil, false
		}
		left := len(needed) - len(s.Moves[how.move].Push)
		if left > 0 && left < len(needed) {
			how = needed[left].causes[needed[left-1]]
		}
		needed = needed[:max(left-1, 0)]
		for _, popped := range slices.Backward(how.layers) {
			needed = append(needed, popped)
		}
		moves = append(moves, how.move)
	}
	slices.Reverse(moves)
	return moves, true
}

func hasPrefix[T comparable](all, prefix []T) bool {
	return len(prefix) <= len(all) && slices.Equal(all[:len(prefix)], prefix)
}
