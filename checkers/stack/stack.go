// Package stack redoes the experiment of Roth's paper: for each encoding and
// input, it finds the least stack with which a checker gives the right verdict.
package stack

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
)

// A Point is one measurement.
type Point struct {
	// Series is the encoding's name, "packed" for the real-time one packed, or "compact-packed".
	Series string `json:"encoding"`
	Pack   int    `json:"pack"`
	Length int    `json:"length"`
	Steps  int64  `json:"steps"`
	Depth  int64  `json:"depth"`
	// Stack is the least that sufficed, in bytes. It is 0 if Note says why there is none.
	Stack int64 `json:"stack"`
	// Seconds and PeakMemory, in bytes, are those of a run with ample stack and no other run beside it.
	Seconds    float64 `json:"seconds"`
	PeakMemory int64   `json:"peak_memory"`
	Note       string  `json:"note"`

	job      batch.Job
	expected checkers.Verdict
}

// An Experiment measures every input under every table.
type Experiment struct {
	Checker *checkers.Checker
	Tables  []*lower.Table
	Inputs  []formats.Input
	// MaxSteps bounds the simulator. A point deeper than MaxDepth is left unmeasured.
	MaxSteps, MaxDepth int64
	Limits             checkers.Limits
	Jobs               int
	// Progress, if set, is called twice for each point, from several goroutines.
	Progress func(doing string)
}

// Palindrome returns a random palindrome over a machine's input alphabet, as the paper used.
func Palindrome(m *machine.Machine, length int, seed uint64) machine.Word {
	if len(m.Input) == 0 {
		return nil
	}
	random := rand.New(rand.NewPCG(seed, uint64(length)))
	word := make(machine.Word, length)
	for i := range (length + 1) / 2 {
		word[i] = m.Input[random.IntN(len(m.Input))]
		word[length-1-i] = word[i]
	}
	return word
}

// Run returns the points by table, then by input.
func (e Experiment) Run(ctx context.Context) ([]Point, error) {
	if e.Progress == nil {
		e.Progress = func(string) {}
	}
	points, err := e.solve(ctx)
	if err != nil {
		return nil, err
	}
	for i := range points {
		if err := e.time(ctx, &points[i]); err != nil {
			return nil, err
		}
		e.Progress("timing")
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(e.Jobs, checkers.DefaultJobs()))
	for i := range points {
		group.Go(func() error {
			defer e.Progress("bisecting")
			return e.bisect(ctx, &points[i])
		})
	}
	return points, group.Wait()
}

func (e Experiment) solve(ctx context.Context) ([]Point, error) {
	var points []Point
	for _, table := range e.Tables {
		suite, err := compare.SolveWords(ctx, table, e.Inputs, e.MaxSteps)
		if err != nil {
			return nil, err
		}
		series := string(table.Encoding)
		if table.Pack > 1 {
			series = strings.TrimPrefix(series+"-packed", string(lower.Realtime)+"-")
		}
		for i, c := range suite.Cases {
			point := Point{
				Series:   series,
				Pack:     table.Pack,
				Length:   len(e.Inputs[i].Word),
				Steps:    c.Steps,
				Depth:    c.Depth,
				job:      batch.Job{Table: suite.Program, Query: suite.Program.Queries[i], Depth: c.Depth},
				expected: checkers.Verdict(c.Expected),
			}
			if !c.Expected.Decided() {
				point.Note = "the machine does not halt within the limit"
			} else if c.Depth > e.MaxDepth {
				point.Note = "deeper than --max-depth"
			}
			points = append(points, point)
		}
	}
	return points, nil
}

func (e Experiment) once(ctx context.Context, point *Point, stack int64) (batch.Outcome, error) {
	limits := e.Limits
	limits.Stack = stack
	if stack > 0 {
		// .NET hangs on a small stack where others overflow.
		const grace, slower = 2 * time.Second, 4
		limits.Timeout = grace + slower*time.Duration(point.Seconds*float64(time.Second))
	}
	outcomes, err := batch.Runner{Checker: e.Checker, Limits: limits}.Once(ctx, []batch.Job{point.job})
	if err != nil {
		return batch.Outcome{}, err
	}
	return outcomes[0], nil
}

func (e Experiment) time(ctx context.Context, point *Point) error {
	if point.Note != "" {
		return nil
	}
	outcome, err := e.once(ctx, point, 0)
	if err != nil {
		return err
	}
	point.Seconds = outcome.Run.Elapsed.Round(time.Millisecond).Seconds()
	point.PeakMemory = outcome.Run.PeakMemory
	if outcome.Run.Hindrance != "" {
		point.Note = fmt.Sprintf("%s: %s", outcome.Verdict, outcome.Run.Hindrance)
	} else if outcome.Verdict != point.expected {
		point.Note = fmt.Sprintf("%s even with ample stack", outcome.Verdict)
	}
	return nil
}

// bisect narrows the stack to within 3 percent, by ratio, since stacks span orders of magnitude.
func (e Experiment) bisect(ctx context.Context, point *Point) error {
	if point.Note != "" {
		return nil
	}
	const least, precision = 16 << 10, 1.03
	tooSmall := float64(least)
	enough := float64(e.Checker.Tool.StackFor(point.Depth))
	for enough/tooSmall > precision {
		middle := math.Sqrt(tooSmall * enough)
		outcome, err := e.once(ctx, point, int64(middle))
		if err != nil {
			return err
		}
		if outcome.Verdict == point.expected {
			enough = middle
		} else {
			tooSmall = middle
		}
	}
	if tooSmall == least {
		point.Note = "the stack setting has no effect on this checker"
	} else {
		point.Stack = int64(enough) &^ 1023
	}
	return nil
}
