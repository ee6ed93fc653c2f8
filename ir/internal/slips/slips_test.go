package slips

import (
	"testing"

	"github.com/subtyping-machines/subc/ir/source"
)

func TestOnlyLikelySlipsAreNamed(t *testing.T) {
	live := []string{"q0", "q1", "q10", "a", "scan", "rewind", "carryA", "have_a", "state1", "accept", "halt-accept", "qAcc", "match"}
	for name, meant := range map[string]string{
		"qO": "q0", "ql": "q1", "Q1": "q1", "q_0": "q0", "q1O": "q10", "rewnid": "rewind", "scam": "scan", "acept": "accept", "carrya": "carryA",
		"q2": "", "q11": "", "qr": "", "A": "", "carryB": "", "have_b": "", "state2": "", "reject": "", "halt-reject": "", "qRej": "", "nomatch": "",
	} {
		if got := (State{Name: name, Entries: []source.Pos{{Line: 3}}}).meant(live); got != meant {
			t.Errorf("%s is taken for %q, not %q", name, got, meant)
		}
	}
}
