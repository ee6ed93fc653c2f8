package rewrite

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

func restOf(program *ir.Program, record ir.Type) ir.Key {
	keys := program.Classes[record[0]].Keys
	return keys[len(keys)-1]
}

// ofKeys looks at what two records say of each key that either names, and of the rest.
func ofKeys(test func(has, want ir.Key) bool) func(step) bool {
	return func(s step) bool {
		if s.BothWays || !s.program.Is(s.Sub[0], ir.Record) || !s.program.Is(s.Super[0], ir.Record) {
			return false
		}
		source := &s.program.Classes[s.Sub[0]]
		target := &s.program.Classes[s.Super[0]]
		return slices.ContainsFunc(slices.Concat(source.Keys, target.Keys), func(key ir.Key) bool {
			return test(keyLike(source, key), keyLike(target, key))
		})
	}
}

func keyLike(record *ir.Class, like ir.Key) ir.Key {
	return record.Keys[slices.IndexFunc(record.Keys, func(key ir.Key) bool { return key.IsRest || key.Name == like.Name && !like.IsRest })]
}

// isGlance reports whether a key is named, and can only be read if it is there.
func isGlance(key ir.Key) bool { return !key.IsRest && key.Optional && key.ReadOnly }

func (s step) isRecordAs(role ir.Role) bool {
	return s.program.Is(s.Sub[0], ir.Record) && s.Super[0] >= 0 && s.program.Classes[s.Super[0]].Role == role
}

func comparesRecursiveRecords(s step) bool {
	return s.Rule == solve.Keys && s.program.Is(s.Super[0], ir.Record) && s.program.Cycles()[s.Super[0]] != 0
}

func hasExtraItems(key ir.Key) bool { return key.IsRest && !key.IsOpenRest() && !key.IsClosedRest() }

func meetsReadOnlyRest(has, want ir.Key) bool {
	return !has.IsRest && hasExtraItems(want) && want.ReadOnly
}

// isMappingForRecord reports whether the way back of an equivalence asks a Mapping to be a record.
func isMappingForRecord(s step) bool {
	isMapping := s.Sub[0] >= 0 && s.program.Classes[s.Sub[0]].Native != "" && len(s.Sub) > 2
	return isMapping && s.program.Is(s.Super[0], ir.Record) && s.failsAnEquivalence()
}

func isClosedForMapping(s step) bool {
	return s.isRecordAs(ir.OfMappings) && restOf(s.program, s.Sub).IsClosedRest()
}

func meetsWritableRest(has, want ir.Key) bool {
	return hasExtraItems(has) && has.ReadOnly && !want.ReadOnly
}
