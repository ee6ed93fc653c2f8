package compare

import (
	"cmp"
	"context"
	"errors"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
)

// A column is the part of a comparison of one checker in one spelling.
type column struct {
	comparison
	checkers.Column
	// place is that of the column among the results of each case.
	place int
}

func (c *column) fill(ctx context.Context) error {
	if c.options.Style == Auto {
		return c.fillInEitherStyle(ctx, c.answerable(backends.Subtyping))
	}
	style := cmp.Or(c.options.Style, backends.Subtyping)
	return c.fillIn(ctx, c.newSubject(style), c.answerable(style))
}

// answerable returns the numbers of the cases that the checker can be asked.
// It gives the others their result: the checker is missing, or the spelling does not apply.
func (c *column) answerable(style backends.Style) (numbers []int) {
	whole := c.fitsWhole(style)
	for number := range c.suite.Cases {
		unfit := whole
		if errors.Is(whole, backends.ErrUnspellable) {
			unfit = c.Language.Fits(c.file.Cases[number].Program, style, c.Spelling)
		}
		result := c.newResult(style)
		switch {
		case c.Checker.Path == "":
			result.Verdict = checkers.Missing
			result.Note = c.Checker.Missing
		case unfit != nil:
			result.Verdict = checkers.Skipped
			result.Note = unfit.Error()
		default:
			numbers = append(numbers, number)
		}
		c.suite.Cases[number].Results[c.place] = result
	}
	c.options.Progress("", len(c.suite.Cases)-len(numbers))
	return numbers
}

// fitsWhole says why the column does not apply to the suite as a whole, or returns nil.
func (c *column) fitsWhole(style backends.Style) error {
	switch {
	case c.suite.Python == nil:
	case c.Language.Name != "python":
		return errors.New(`this checker does not read Python; "subc compile" translates the file`)
	case style != backends.Subtyping || c.Spelling != backends.Declared:
		return errors.New("a checker gets a Python file as it is, in no other style or spelling")
	default:
		return nil
	}
	if err := c.Language.Fits(c.suite.Program, style, c.Spelling); err != nil || !c.suite.illFormed() {
		return err
	}
	return c.allows(style)
}

func (c *column) newSubject(style backends.Style) *engine.Subject {
	return engine.NewSubject(c.Checker, engine.Options{
		Style:    style,
		Spelling: c.Spelling,
		Limits:   c.options.Limits,
		Fuel:     c.options.Fuel,
		Slots:    c.slots,
		Progress: c.options.Progress,
	})
}

// fillIn has the engine rule on some cases, and makes a result of each ruling.
func (c *column) fillIn(ctx context.Context, subject *engine.Subject, numbers []int) error {
	rulings, err := subject.Check(ctx, c.file.Select(numbers))
	if err != nil {
		return err
	}
	for i, ruling := range rulings {
		number := numbers[i]
		result := c.newResult(subject.Style)
		result.Verdict = ruling.Verdict
		result.Status = statusOf(ruling)
		result.Note = annotator{c, subject, &c.suite.Cases[number], c.file.Cases[number], ruling}.note()
		result.Seconds = float64(ruling.Run.Elapsed.Milliseconds()) / 1000
		result.PeakMemory = ruling.Run.PeakMemory
		result.Batch = len(ruling.Program.Queries)
		result.Source = ruling.Program.Source
		result.Output = ruling.Run.Output
		c.suite.Cases[number].Results[c.place] = result
	}
	return nil
}

func (c *column) newResult(style backends.Style) Result {
	version, _ := c.Checker.Version(context.Background())
	return Result{Checker: c.Checker.Name, Version: version, Style: style, Spelling: c.Spelling, Status: Inconclusive}
}
