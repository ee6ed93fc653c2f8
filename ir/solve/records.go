package solve

import (
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

// A record says for each key what may be read, written and deleted. Whatever the target allows, the source must allow too.
// Each record has a last key that stands for all those which it does not name.

// A key is one of a record, with its type there.
type key struct {
	ir.Key
	of *term
}

func (g *graph) keysOf(record *term) []key {
	declared := g.program.Classes[record.symbol].Keys
	g.size += int64(len(declared))
	keys := make([]key, len(declared))
	for i, one := range declared {
		keys[i] = key{one, g.of(one.Type, record.arguments)}
	}
	return keys
}

// A keyPair is what the source and the target say of one key, each by its name or by their rest.
type keyPair struct{ has, want key }

func (p keyPair) String() string {
	switch {
	case !p.want.IsRest:
		return "the key " + strconv.Quote(p.want.Name)
	case !p.has.IsRest:
		return "the key " + strconv.Quote(p.has.Name)
	default:
		return "any other key"
	}
}

// pairKeys has a pair for each key that either side names, and last one for all others.
func pairKeys(source, target []key) (pairs []keyPair) {
	sourceRest := source[len(source)-1]
	targetRest := target[len(target)-1]
	unpaired := map[string]key{}
	for _, has := range source[:len(source)-1] {
		unpaired[has.Name] = has
	}
	for _, want := range target[:len(target)-1] {
		has, found := unpaired[want.Name]
		if !found {
			has = sourceRest
		}
		pairs = append(pairs, keyPair{has, want})
		delete(unpaired, want.Name)
	}
	for _, has := range source[:len(source)-1] {
		if _, found := unpaired[has.Name]; found {
			pairs = append(pairs, keyPair{has, targetRest})
		}
	}
	return append(pairs, keyPair{sourceRest, targetRest})
}

func (k key) isClosedRest() bool { return k.IsRest && k.of.symbol == ir.Bottom }

// expandRecord compares any type with a record.
func (g *graph) expandRecord(of *goal) {
	if !g.program.Is(of.sub.symbol, ir.Record) {
		g.failUnlessUnknown(of, "only a TypedDict fits a TypedDict")
		return
	}
	g.expandKeys(of, pairKeys(g.keysOf(of.sub), g.keysOf(of.super)))
}

func (g *graph) expandKeys(of *goal, pairs []keyPair) {
	for _, pair := range pairs {
		if why := g.keyFault(pair); why != "" {
			of.fail(why)
			return
		}
	}
	of.rule = Keys
	of.mayRecur = true
	for _, pair := range pairs {
		g.needPart(of, pair.String(), g.within(pair.want.Use(), pair.has.of, pair.want.of))
		if doubt := g.keyDoubt(pair); doubt != "" {
			g.need(of, g.undecided(doubt))
		}
	}
}

// unknownKey returns the doubt of a key whose type is opaque, or "". That may hide whether it is required or read-only.
func (g *graph) unknownKey(p keyPair) string {
	for _, k := range []key{p.has, p.want} {
		if g.program.Is(k.of.symbol, ir.Opaque) {
			return g.program.Classes[k.of.symbol].Doubt
		}
	}
	return ""
}

// keyFault says why the source's key will not do, whatever its type, or is "".
func (g *graph) keyFault(p keyPair) string {
	switch has, want := p.has, p.want; {
	case g.unknownKey(p) != "":
		return ""
	case !want.Optional && has.Optional:
		return "the target requires " + p.String() + ", but the source may lack it"
	case want.ReadOnly:
		return ""
	case want.isClosedRest() && has.IsRest && !g.mayBeAnyOrEmpty(has.of):
		return "the target is closed, but the source may have other keys"
	case want.isClosedRest() && !has.IsRest && (!has.Optional || !g.mayBeAnyOrEmpty(has.of)):
		return "the target is closed, but the source has " + p.String()
	case want.isClosedRest():
		return ""
	case has.IsOpenRest():
		return "the target may write " + p.String() + ", which a value of the source may hold at any type"
	case has.ReadOnly:
		return "the target may write " + p.String() + ", but in the source it is read-only"
	case want.Optional && !has.Optional:
		return "the target may delete " + p.String() + ", but the source requires it"
	default:
		return ""
	}
}

// keyDoubt says why the source's key may not do even if its type fits, or is "".
func (g *graph) keyDoubt(p keyPair) string {
	isOneClosed := p.has.isClosedRest() != p.want.isClosedRest()
	switch {
	case g.unknownKey(p) != "":
		return g.unknownKey(p)
	case isOneClosed && (p.want.isClosedRest() || !p.want.ReadOnly), p.want.isClosedRest() && p.has.ReadOnly:
		return "Python's specification does not settle whether an item of Never or Any is the same as none in a closed TypedDict"
	default:
		return ""
	}
}

// asMapping returns the class of which a record is an instance, or nil if the table has none.
func (g *graph) asMapping(record *term) *term {
	mappings, hasMappings := g.roles[ir.OfMappings]
	texts, hasTexts := g.roles[ir.OfStrings]
	if !hasMappings || !hasTexts {
		return nil
	}
	var values []*term
	met := map[*term]bool{}
	for _, k := range g.keysOf(record) {
		if !met[k.of] && !k.isClosedRest() {
			values = append(values, k.of)
		}
		met[k.of] = true
	}
	return g.apply(mappings, []*term{g.apply(texts, nil), g.unionOf(values)})
}

// isWritableMapping reports whether a class is that of dictionaries, or one between that and the class of mappings.
func (g *graph) isWritableMapping(t *term) bool {
	dictionaries, hasDictionaries := g.roles[ir.OfDictionaries]
	mappings, hasMappings := g.roles[ir.OfMappings]
	if !hasDictionaries || !hasMappings || t.symbol == mappings || len(t.arguments) != 2 || g.viewedAs(t, mappings) == nil {
		return false
	}
	return g.viewedAs(g.apply(dictionaries, t.arguments), t.symbol) != nil
}

// expandDictionary takes a dictionary for a record in which every key is optional, writable and of one type.
func (g *graph) expandDictionary(of *goal) {
	if !g.hasRole(of.super, ir.OfDictionaries) {
		dictionary := g.apply(g.roles[ir.OfDictionaries], of.super.arguments)
		reason := "Python's specification does not say when a TypedDict is a " + g.notation.NameOf(of.super.symbol)
		g.choose(of, g.below(of.sub, dictionary), g.undecided(reason))
		return
	}
	keys := g.keysOf(of.sub)
	if keys[len(keys)-1].isClosedRest() {
		if g.mayBeAnyOrEmpty(of.super.arguments[1]) {
			of.leaveOpen("Python's specification does not say whether a closed TypedDict can be a dict of Never or Any")
		} else {
			of.fail("a dict may be given any key, but the source is closed")
		}
		return
	}
	every := key{ir.Key{Optional: true, IsRest: true}, of.super.arguments[1]}
	g.expandKeys(of, pairKeys(keys, []key{every}))
	if mapping := g.asMapping(of.sub); of.rule == Keys && mapping != nil {
		g.needPart(of, "the type of the keys", g.within(ir.BothWays, mapping.arguments[0], of.super.arguments[0]))
	}
}

// expandRecordAsObject compares a record with a protocol.
// It is sure to have the members of a mapping, and to lack those that no dictionary has.
func (g *graph) expandRecordAsObject(of *goal) {
	mapping := g.asMapping(of.sub)
	dictionaries, hasDictionaries := g.roles[ir.OfDictionaries]
	switch {
	case mapping == nil || !hasDictionaries:
		g.expandMembers(of)
		return
	case g.viewedAs(mapping, of.super.symbol) != nil:
		of.rule = Super
		g.need(of, g.below(mapping, of.super))
		return
	}
	offered := g.offeredBy(g.apply(dictionaries, mapping.arguments)).byName
	wanted := g.membersOf(g.lineage(of.super)).list
	for _, want := range wanted {
		isOfPython := strings.HasPrefix(want.Name, "_") && want.Name != ir.CallMember || want.Name == ir.OtherMembers
		if offered[want.Name] == nil && !isOfPython {
			of.fail("it has no member " + want.Name)
			return
		}
	}
	const reason = "Python's specification does not list the members of a TypedDict"
	if slices.ContainsFunc(wanted, func(want *member) bool { return want.Name == "__hash__" || want.Name == "__getitem__" }) {
		of.leaveOpen(reason)
		return
	}
	g.choose(of, g.by(g.expandMembers, of), g.undecided(reason))
}
