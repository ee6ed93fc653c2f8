package fuzz

import (
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/known"
	"github.com/subtyping-machines/subc/checkers/probe"
)

// pastItsLimit is the cause of every failure that only IgnoreLimit lets through.
const pastItsLimit = "the depth limit"

func (s *subject) failure(c Case, answer checkers.Answer) known.Failure {
	return known.Failure{Program: c.Program, Result: c.Result, Spelling: s.Spelling, Actual: answer.Verdict, Note: answer.Note, IllFormed: c.Verdict == mustBeRefused}
}

// causeOf returns the known cause whose marks a failure has, or the zero one.
func (s *subject) causeOf(c Case, answer checkers.Answer) known.Cause {
	// A tool that accepts past its limit has no excuse there for a rejection, nor the other way round.
	against := s.limit.Past == probe.AcceptsSilently && answer.Verdict != checkers.Accept || s.limit.Past == probe.RejectsSilently && answer.Verdict != checkers.Reject
	if !s.limit.Covers(c.Depth) && !against {
		return known.Cause{Title: pastItsLimit}
	}
	if s.Style == backends.Stepped {
		return known.Cause{}
	}
	return known.Explain(s.checker.Tool.Name, s.failure(c, answer))
}

func (s *subject) explain(c Case, answer checkers.Answer) string { return s.causeOf(c, answer).Title }

// suspect reports whether a case has the marks of a known crash or hang, which would spoil its batch.
func (s *subject) suspect(c Case) bool {
	return s.limit.Covers(c.Depth) && slices.ContainsFunc([]checkers.Verdict{checkers.Overflow, checkers.Timeout, checkers.Crash}, func(v checkers.Verdict) bool {
		return s.explain(c, checkers.Answer{Verdict: v}) != ""
	})
}
