// Package batch puts many queries to a checker in one process, and splits them
// up when that process goes wrong, so that each query gets its own answer.
//
// Say that 800 queries share a process, and one of them crashes the checker. If the error names its line, that query gets the crash,
// and the other 799 are put again. If not, the queries are split into eight runs of 100. Seven of those give answers, and the eighth
// is split in turn, until the one query stands alone. Where the table crashes the checker without any query, all of them get the crash.
package batch

import (
	"context"
	"slices"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
)

// A Job is one query. Jobs with the same Table pointer share its classes in the program.
type Job struct {
	Table *ir.Program
	Query ir.Query
	Label string
	// Number is for the caller, to tell which jobs shared a process.
	Number int
	// Depth sizes the stack, the default timeout and the default fuel.
	Depth int64
	// IllFormed says that the table has a fault on purpose.
	IllFormed bool
}

// An Outcome is a job's answer and the process that gave it.
type Outcome struct {
	checkers.Answer
	Query   ir.Query
	Program *backends.Program
	Run     *checkers.Run
	// Jobs lists all that the process was given, and Place is this one's among them.
	Jobs  []Job
	Place int
	// Limits are those that the process had.
	Limits checkers.Limits
	// Hangs is set by MarkHangs.
	Hangs bool
}

// A Runner runs jobs on one checker. Zero limits and fuel are chosen from the jobs' depth.
type Runner struct {
	Checker  *checkers.Checker
	Style    backends.Style
	Spelling backends.Spelling
	Fuel     int
	Limits   checkers.Limits
	// Patience, if set, gives the default timeout of one process.
	Patience func(jobs []Job) time.Duration
	// Observe, if set, is shown each process that has ended.
	Observe func(jobs []Job, run *checkers.Run)
	About   []string
	// Ordered says that the jobs are one file's queries. A crash that takes several of them is then the last one's answer.
	Ordered bool
	// Written, if set, is a user's file. The checker gets it whole and unchanged, and the Number of each job is that of a query there.
	Written *backends.Program
	// Write, if set, takes the place of the backend. It spells the jobs as a program with one query for each.
	Write func(jobs []Job) *backends.Program
	// Splits, if set, counts down how many more spoilt runs may be split. Past that, the jobs share the answer of their run.
	Splits *int
	// Terse leaves out of a program's header what it means and how to check it.
	Terse bool
}

// parts is the number of pieces that a spoilt batch is split into. Halving
// would pay a whole timeout at each of many levels.
const parts = 8

// Run answers each job, in as few processes as it can.
func (r Runner) Run(ctx context.Context, jobs []Job) ([]Outcome, error) {
	outcomes, err := r.Once(ctx, jobs)
	if err != nil || len(jobs) < 2 || !outcomes[0].Run.Spoilt || r.Written != nil {
		return outcomes, err
	}
	if r.Splits != nil {
		if *r.Splits == 0 {
			return outcomes, nil
		}
		*r.Splits--
	}
	if blamed, all := blameByLine(jobs, outcomes[0]); len(blamed) > 0 && outcomes[0].Run.Hindrance == "" {
		return r.runWithoutBlamed(ctx, jobs, outcomes, blamed, all)
	}
	if alone, err := r.tableAlone(ctx, jobs); err != nil || alone != nil && alone.Verdict == outcomes[0].Verdict {
		return outcomes, err
	}
	return r.runInParts(ctx, jobs, outcomes[len(jobs)-1])
}

// runInParts answers the jobs in several runs, given the last one's outcome when they were together.
func (r Runner) runInParts(ctx context.Context, jobs []Job, together Outcome) (outcomes []Outcome, err error) {
	for _, part := range split(jobs) {
		answered, err := r.Run(ctx, part)
		if err != nil {
			return nil, err
		}
		outcomes = append(outcomes, answered...)
	}
	crashed := together.Verdict == checkers.Crash || together.Verdict == checkers.Overflow
	recurred := slices.ContainsFunc(outcomes, func(o Outcome) bool { return o.Run.Spoilt })
	if r.Ordered && crashed && !recurred && together.Run.Hindrance == "" {
		outcomes[len(jobs)-1] = together
	}
	return outcomes, nil
}

// tableAlone puts the one table of some jobs without their queries, if it has trees, which may be too much for a checker by themselves.
func (r Runner) tableAlone(ctx context.Context, jobs []Job) (*Outcome, error) {
	job := Job{Table: jobs[0].Table, Query: ir.Query{Sub: ir.Type{ir.Top}, Super: ir.Type{ir.Top}}, IllFormed: jobs[0].IllFormed}
	if len(jobs) < 3 || severalTables(jobs) || job.Table.Chains() || r.Write != nil {
		return nil, nil
	}
	outcomes, err := r.Once(ctx, []Job{job})
	if err != nil {
		return nil, err
	}
	return &outcomes[0], nil
}

// split keeps the queries of a table together while there are several tables, since one may turn on another.
func split(jobs []Job) (pieces [][]Job) {
	length := (len(jobs) + parts - 1) / parts
	several := severalTables(jobs)
	for start, end := 0, 0; start < len(jobs); start = end {
		end = min(start+length, len(jobs))
		for several && end < len(jobs) && jobs[end].Table == jobs[end-1].Table {
			end++
		}
		for start == 0 && end == len(jobs) || several && start == 0 && jobs[end].Table == jobs[end-1].Table {
			end--
		}
		pieces = append(pieces, jobs[start:end])
	}
	return pieces
}

// runWithoutBlamed gives the blamed jobs their errors, and finds the others' answers. If
// an error is unaccounted for, or may have ended the run, they are put again.
func (r Runner) runWithoutBlamed(
	ctx context.Context, jobs []Job, outcomes []Outcome, blamed map[int]checkers.Answer, accounted bool,
) ([]Outcome, error) {
	var others []Job
	var places []int
	for i, job := range jobs {
		if answer, isBlamed := blamed[i]; isBlamed {
			outcomes[i].Answer = answer
		} else if despite := outcomes[i].Run.Despite; accounted && despite != nil {
			outcomes[i].Answer = despite[i]
		} else {
			others = append(others, job)
			places = append(places, i)
		}
	}
	answered, err := r.Run(ctx, others)
	for i, outcome := range answered {
		outcomes[places[i]] = outcome
	}
	return outcomes, err
}

// Once puts all jobs to one process.
func (r Runner) Once(ctx context.Context, jobs []Job) ([]Outcome, error) {
	if len(jobs) == 0 {
		return nil, nil
	}
	program, err := r.Emit(jobs)
	if err != nil {
		return nil, err
	}
	limits, ample := r.LimitsFor(jobs, program)
	run, err := r.Checker.Check(ctx, program, limits)
	if err != nil {
		return nil, err
	}
	if r.Observe != nil {
		r.Observe(jobs, run)
	}
	if run.Answers[0].Verdict == checkers.Timeout && limits.Timeout < ample {
		run.Hindrance = shortTimeout
	}
	outcomes := make([]Outcome, len(jobs))
	for i, job := range jobs {
		answer := run.Answers[i]
		if r.Written != nil {
			answer = run.Answers[job.Number]
		}
		if run.Hindrance != "" {
			answer.Note += "; " + run.Hindrance
		}
		outcomes[i] = Outcome{Answer: answer, Query: job.Query, Program: program, Run: run, Jobs: jobs, Place: i, Limits: limits}
	}
	return outcomes, nil
}

// Fits says why the spelling does not apply to a job, or returns nil.
func (r Runner) Fits(job Job) error {
	language, err := targets.Named(r.Checker.Tool.Language)
	if err != nil {
		return err
	}
	return language.Fits(&ir.Program{Classes: job.Table.Classes, Queries: []ir.Query{job.Query}}, r.Style, r.Spelling)
}

// Emit spells the jobs as one program in the checker's language.
func (r Runner) Emit(jobs []Job) (*backends.Program, error) {
	if r.Written != nil {
		return r.Written, nil
	}
	if r.Write != nil {
		return r.Write(jobs), nil
	}
	language, err := targets.Named(r.Checker.Tool.Language)
	if err != nil {
		return nil, err
	}
	options := backends.Options{Style: r.Style, Spelling: r.Spelling, Narrow: r.Checker.Tool.Narrow, About: r.About, Terse: r.Terse}
	options.Command = func(fileName string) []string {
		command, _ := r.Checker.Tool.Plain(fileName)
		return command
	}
	for _, job := range jobs {
		options.IllFormed = options.IllFormed || job.IllFormed
		if job.Label != "" {
			options.Labels = append(options.Labels, job.Label)
		}
		if r.Style == backends.Stepped && r.Fuel > 0 {
			options.Fuel = append(options.Fuel, r.Fuel)
		} else if r.Style == backends.Stepped {
			options.Fuel = append(options.Fuel, language.Fuel(job.Depth))
		}
	}
	return language.Emit(merge(jobs), options)
}
