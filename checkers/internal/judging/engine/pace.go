package engine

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
func (s *Subject) units(jobs []batch.Job) (units time.Duration) {
	const perQuery, perRule, steppedFactor = 10, 4, 20
	for i, job := range jobs {
		units += time.Duration(perQuery + job.Depth)
		if i == 0 || job.Table != jobs[i-1].Table {
			units += time.Duration(perRule * job.Table.Rules())
		}
	}
	if s.Style == backends.Stepped {
		units *= steppedFactor
	}
	return units
}

// ampleTime is the timeout of a run that confirms a failure.
func (s *Subject) ampleTime(jobs []batch.Job) time.Duration {
	startUp := 6*time.Second + 3*s.Checker.Tool.StartUp + 5*s.pace.startUp
	work := s.units(jobs) * max(time.Millisecond, 10*s.pace.perUnit)
	return (startUp + work).Round(time.Second)
}

// usualTime is the timeout of any other run: about three times what it should take.
func (s *Subject) usualTime(jobs []batch.Job) time.Duration {
	if s.pace.perUnit == 0 {
		return s.ampleTime(jobs)
	}
	startUp := cmp.Or(s.pace.startUp, time.Second+s.Checker.Tool.StartUp)
	work := s.units(jobs) * s.pace.perUnit
	return (time.Second/2 + 3*(startUp+work)).Round(time.Second / 10)
}

// observe learns the start-up time from a small run, and the time for each unit from a large one.
func (s *Subject) observe(jobs []batch.Job, run *checkers.Run) {
	const few, many = 300, 3000
	if len(run.Answers) > 0 && run.Spoilt && run.Answers[0].Verdict != checkers.Refused {
		return
	}
	switch units := s.units(jobs); {
	case units <= few:
		s.pace.startUp = towards(s.pace.startUp, run.Elapsed)
	case units >= many:
		perUnit := (run.Elapsed - s.pace.startUp/2) / units
		s.pace.perUnit = towards(s.pace.perUnit, max(perUnit, time.Microsecond))
	}
}

// towards moves an estimate only so far, since one slow case says little about the next.
func towards(estimate, measured time.Duration) time.Duration {
	if estimate == 0 {
		return measured
	}
	return min(max(measured, estimate*3/4), estimate*5/4)
}
