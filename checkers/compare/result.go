package compare

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
)

// A Status is what a checker's verdict is worth.
type Status string

// The statuses. A checker can agree or disagree only within its limit, and on a case whose
// answer is known. It disagrees by the wrong answer, by a crash, or by a hang.
const (
	Agrees       Status = "agrees"
	Disagrees    Status = "disagrees"
	Inconclusive Status = "inconclusive"
)

// A Result is one checker's verdict on one case.
type Result struct {
	Checker  string            `json:"checker"`
	Version  string            `json:"version"`
	Style    backends.Style    `json:"style"`
	Spelling backends.Spelling `json:"spelling"`
	Verdict  checkers.Verdict  `json:"verdict"`
	Status   Status            `json:"status"`
	// Seconds and PeakMemory, in bytes, are those of the whole process, which answered Batch cases.
	Seconds    float64 `json:"seconds"`
	PeakMemory int64   `json:"peak_memory"`
	Batch      int     `json:"batch"`
	Note       string  `json:"note"`
	// Source is the program that the checker was given, and Output all that it printed.
	Source string `json:"-"`
	Output string `json:"-"`
}

func statusOf(ruling engine.Ruling) Status {
	switch {
	case ruling.Doubt != engine.NoDoubt:
		return Inconclusive
	case ruling.Blames():
		return Disagrees
	default:
		return Agrees
	}
}
