package census

import (
	"context"
	"regexp"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/finding"
)

// A fault is what the least pairs of one finding have in common.
type fault struct {
	checker      *checkers.Checker
	cause        string
	confirmation string
	// Pairs without a known cause count as one fault if they get the same verdict against the same kind of reason.
	family  string
	verdict checkers.Verdict
	reason  string
}

var codeInReason = regexp.MustCompile("`[^`]*`")

func faultOf(family string, f *Failure) fault {
	found := fault{checker: f.entry.checker, cause: f.Cause, confirmation: f.Confirmation}
	if f.Cause == "" {
		found.family = family
		found.verdict = f.Actual
		found.reason = f.Rule + codeInReason.ReplaceAllString(f.Reason, "")
	}
	return found
}

// writeFindings writes one for each fault, and enters its ID in the report.
func (r *run) writeFindings(ctx context.Context, report *Report) error {
	byFault := map[fault][]*Failure{}
	for _, family := range report.Families {
		for _, score := range family.Checkers {
			for _, failures := range [][]Failure{score.LeastPairs, score.LeastWorse} {
				for i := range failures {
					key := faultOf(family.Name, &failures[i])
					byFault[key] = append(byFault[key], &failures[i])
				}
			}
		}
	}
	group, ctx := errgroup.WithContext(ctx)
	for _, failures := range byFault {
		write := func() error { return r.writeFinding(ctx, failures) }
		group.Go(func() error { return r.inSlot(ctx, write) })
	}
	return group.Wait()
}

// writeFinding takes the first of some pairs that the checker also gets wrong in a file of its own.
func (r *run) writeFinding(ctx context.Context, failures []*Failure) error {
	const mostTries = 3
	for _, f := range failures[:min(len(failures), mostTries)] {
		found, err := r.findingOf(ctx, f)
		if err != nil {
			return err
		}
		if found == nil {
			continue
		}
		if _, err := found.Write(r.findingsDir()); err != nil {
			return err
		}
		for _, other := range failures {
			other.Finding = found.ID
		}
		return nil
	}
	return nil
}

// findingOf returns nil if the pair alone gets another answer.
func (r *run) findingOf(ctx context.Context, f *Failure) (*finding.Finding, error) {
	r.Progress("writing the findings of "+f.entry.checker.Name, 0)
	subject := r.subjectOf(f.entry.checker)
	outcome, err := subject.Alone(ctx, f.asked)
	if err != nil || outcome.Trusted().Verdict != f.Actual {
		return nil, err
	}
	found, err := finding.New(ctx, subject, f.asked, outcome, f.blame)
	if err != nil {
		return nil, err
	}
	found.Pinned = f.entry.pin.Version
	if f.asked.IsWritten() {
		// The program calls the types only Source and Target.
		found.ValueType = f.Source
		found.DeclaredType = f.Target
	}
	return found, nil
}
