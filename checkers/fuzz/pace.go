package fuzz

import (
	"cmp"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
)

// A pace is what a checker's runs have taken so far. Isolating a hang takes several timeouts, so those follow
// it closely. One that comes too soon only splits a batch, since a finding is confirmed with ample time.
type pace struct{ startUp, perUnit time.Duration }

// units is the size of a run.
func (s *subject) units(jobs []batch.Job) (units time.Duration) {
	for i, job := range jobs {
		if units += time.Duration(10 + job.Depth); i == 0 || job.Table != jobs[i-1].Table {
			units += time.Duration(4 * job.Table.Rules())
		}
	}
	if s.Style == backends.Stepped {
		units *= 20
	}
	return units
}

func (s *subject) ample(jobs []batch.Job) time.Duration {
	return (6*time.Second + 3*s.checker.Tool.StartUp + 5*s.pace.startUp + s.units(jobs)*max(time.Millisecond, 10*s.pace.perUnit)).Round(time.Second)
}

func (s *subject) patience(jobs []batch.Job) time.Duration {
	if s.pace.perUnit == 0 {
		return s.ample(jobs)
	}
	return (time.Second/2 + 3*cmp.Or(s.pace.startUp, time.Second+s.checker.Tool.StartUp) + 3*s.units(jobs)*s.pace.perUnit).Round(time.Second / 10)
}

func (s *subject) observe(jobs []batch.Job, run *checkers.Run) {
	const few, many = 300, 3000
	if len(run.Answers) > 0 && run.Spoilt && run.Answers[0].Verdict != checkers.Refused {
		return
	}
	if units := s.units(jobs); units <= few {
		s.pace.startUp = towards(s.pace.startUp, run.Elapsed)
	} else if units >= many {
		s.pace.perUnit = towards(s.pace.perUnit, max((run.Elapsed-s.pace.startUp/2)/units, time.Microsecond))
	}
}

// towards moves an estimate only so far, since one slow case says little about the next.
func towards(estimate, measured time.Duration) time.Duration {
	if estimate == 0 {
		return measured
	}
	return min(max(measured, estimate*3/4), estimate*5/4)
}
