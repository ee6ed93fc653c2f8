package lower

import "github.com/subtyping-machines/subc/ir/machine"

// A blockSet tells its watchers of each member once.
type blockSet struct {
	bits     []uint64
	members  []blockID
	told     int
	watchers []func(blockID)
	// purposes is set where many blocks share the set, and would each add the same watcher.
	purposes map[purpose]bool
}

// A purpose holds all that a watcher depends on, so that two with the same one do the same.
type purpose struct {
	next  heading
	block blockID
	other *blockSet
	// inner marks a watcher that another has added.
	inner bool
}

func (r *reach) under(side machine.Move, b blockID) *blockSet {
	key := sideOf{side, b}
	if r.beneath[key] == nil {
		r.beneath[key] = &blockSet{}
	}
	return r.beneath[key]
}

func (r *reach) add(set *blockSet, b blockID) {
	word, bit := int(b/64), uint64(1)<<(b%64)
	for len(set.bits) <= word {
		set.bits = append(set.bits, 0)
	}
	if set.bits[word]&bit != 0 {
		return
	}
	if set.told == len(set.members) {
		r.pending = append(r.pending, set)
	}
	set.bits[word] |= bit
	set.members = append(set.members, b)
}

func (r *reach) watch(set *blockSet, why purpose, watcher func(blockID)) {
	if set.purposes[why] {
		return
	}
	if set.purposes != nil {
		set.purposes[why] = true
	}
	set.watchers = append(set.watchers, watcher)
	r.spend(set.told * setUpdateCost)
	for _, b := range set.members[:set.told] {
		watcher(b)
	}
}

func (r *reach) tell(set *blockSet) {
	for ; set.told < len(set.members) && r.exceeded == nil; set.told++ {
		r.spend(len(set.watchers) * setUpdateCost)
		// A watcher may add another, which must be told too.
		for i := 0; i < len(set.watchers); i++ {
			set.watchers[i](set.members[set.told])
		}
	}
}

// setUpdateCost is about what updating a set costs, in steps of the machine.
const setUpdateCost = 4
