package ir

import "slices"

// Linearize merges lists of classes into one that keeps the order of each, by the method C3, if there is such a list.
// For a class, they are the linearization of each base, and last the list of the bases.
func Linearize(orders []Type) (merged Type, exists bool) {
	for {
		orders = slices.DeleteFunc(orders, func(order Type) bool { return len(order) == 0 })
		if len(orders) == 0 {
			return merged, true
		}
		at := slices.IndexFunc(orders, func(order Type) bool {
			return !slices.ContainsFunc(orders, func(other Type) bool { return slices.Contains(other[1:], order[0]) })
		})
		if at < 0 {
			return nil, false
		}
		merged = append(merged, orders[at][0])
		for i, order := range orders {
			if order[0] == merged[len(merged)-1] {
				orders[i] = order[1:]
			}
		}
	}
}
