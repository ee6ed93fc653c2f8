package checkers

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"syscall"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
	"github.com/subtyping-machines/subc/ir/source"
)

// A Verdict is what a checker said of a query.
type Verdict string

// The verdicts.
const (
	// Accept means no error.
	Accept Verdict = "accept"
	// Reject means the tool's own type mismatch on the query's lines, and nothing wrong elsewhere.
	Reject Verdict = "reject"
	// Refused means an objection to something else, such as the class table, or that a stepped query did not finish.
	Refused Verdict = "refused"
	// Overflow means that the tool ran out of stack, recursion or memory.
	Overflow Verdict = "overflow"
	Timeout  Verdict = "timeout"
	// Crash is any other abnormal end.
	Crash   Verdict = "crash"
	Missing Verdict = "missing"
	// Skipped means that the tool was not asked, since the spelling does not apply to the case.
	Skipped Verdict = "skipped"
)

// Decided reports whether the verdict is Accept or Reject.
func (v Verdict) Decided() bool { return v == Accept || v == Reject }

// An Answer is a verdict and, unless that is Accept or Reject, its cause.
type Answer struct {
	Verdict Verdict
	Note    string
}

func (t *Tool) interpret(
	exit *process.Exit, diagnostics []tool.Diagnostic, program *backends.Program, limits Limits,
) (answers []Answer, spoilt bool) {
	failure, failed := t.abnormalEnd(exit, diagnostics, limits)
	if !failed {
		answers, failure = t.answers(diagnostics, program)
		if answers != nil {
			return answers, false
		}
	}
	return slices.Repeat([]Answer{failure}, len(program.Queries)), true
}

func (t *Tool) abnormalEnd(exit *process.Exit, diagnostics []tool.Diagnostic, limits Limits) (Answer, bool) {
	output := exit.Stdout + "\n" + exit.Stderr
	switch {
	case exit.OutOfMemory:
		return Answer{Overflow, fmt.Sprintf("killed at the memory limit of %d MiB", limits.Memory>>20)}, true
	case t.spec.Overflowed.AreIn(output):
		return Answer{Overflow, lineWith(t.spec.Overflowed, output) + t.fixedStackNote()}, true
	case exit.TimedOut:
		return Answer{Timeout, fmt.Sprintf("killed after %s", limits.Timeout)}, true
	// A wrapper script reports its child's signal as a code.
	case exit.Signal == syscall.SIGSEGV, exit.Code == 128+int(syscall.SIGSEGV):
		return Answer{Overflow, "segmentation fault, the sign of a full stack"}, true
	case exit.Signal != 0:
		return Answer{Crash, "ended by a signal: " + exit.Signal.String()}, true
	case t.spec.Crashed.AreIn(output):
		return Answer{Crash, lineWith(t.spec.Crashed, output)}, true
	case exit.Truncated:
		return Answer{Crash, "too much output to read"}, true
	case len(diagnostics) == 0 && exit.Code != 0:
		return Answer{Crash, fmt.Sprintf("exit status %d: %s", exit.Code, firstLine(exit.Stderr+exit.Stdout))}, true
	case len(diagnostics) > 0 && exit.Code != t.spec.ErrorExit && (exit.Code != t.spec.OtherErrorExit || exit.Code == 0):
		return Answer{Refused, fmt.Sprintf("exit status %d: %s", exit.Code, describe(diagnostics[0]))}, true
	default:
		return Answer{}, false
	}
}

// withoutAdvice reads the errors of a run, but for those that are no verdict. If there are only such, the run has passed.
func (t *Tool) withoutAdvice(exit *process.Exit) []tool.Diagnostic {
	all := t.spec.Read(exit)
	kept := slices.DeleteFunc(all, func(d tool.Diagnostic) bool { return slices.Contains(t.spec.Advice, d.Code) })
	if len(kept) == 0 && len(all) > 0 && exit.Code == t.spec.ErrorExit {
		exit.Code = 0
	}
	return kept
}

func (t *Tool) fixedStackNote() string {
	if t.spec.FixedStack == 0 {
		return ""
	}
	return fmt.Sprintf("; its stack is fixed at %d MiB, whatever --stack says", t.spec.FixedStack>>20)
}

// answers maps diagnostics to queries. It returns nil and the objection if one belongs to none.
func (t *Tool) answers(diagnostics []tool.Diagnostic, program *backends.Program) ([]Answer, Answer) {
	if program.Reaching != nil {
		return t.answersInWritten(diagnostics, program)
	}
	byQuery := make([][]tool.Diagnostic, len(program.Queries))
	for _, d := range diagnostics {
		query, found := program.QueryAt(d.Line)
		if !found {
			return nil, Answer{Refused, describe(d)}
		}
		byQuery[query] = append(byQuery[query], d)
	}
	answers := make([]Answer, len(byQuery))
	for i, own := range byQuery {
		switch {
		case len(own) == 0:
			answers[i] = Answer{Verdict: Accept}
		case program.Style == backends.Stepped:
			answers[i] = t.steppedAnswer(own, program.Queries[i])
		default:
			answers[i] = mismatchOnly(own, t.spec.Rejections)
		}
	}
	return answers, Answer{}
}

// An Objection is an error about a line that spoils a whole run.
type Objection struct {
	Line int
	Answer
}

func (t *Tool) objections(diagnostics []tool.Diagnostic, program *backends.Program) (objections []Objection) {
	for _, d := range diagnostics {
		answer := Answer{Refused, describe(d)}
		asPrinted := "error " + d.Code + ": " + d.Message
		_, inQuery := program.QueryAt(d.Line)
		switch {
		case t.spec.Overflowed.AreIn(asPrinted):
			answer.Verdict = Overflow
		case t.spec.Crashed.AreIn(asPrinted) || t.spec.Crashed.AreIn("error: "+d.Message):
			answer.Verdict = Crash
		case inQuery:
			continue
		}
		objections = append(objections, Objection{d.Line, answer})
	}
	return objections
}

func (t *Tool) answersDespiteObjections(
	exit *process.Exit, diagnostics []tool.Diagnostic, program *backends.Program, limits Limits,
) []Answer {
	if !t.spec.Thorough {
		return nil
	}
	if _, failed := t.abnormalEnd(exit, diagnostics, limits); failed {
		return nil
	}
	answers, _ := t.answers(slices.DeleteFunc(slices.Clone(diagnostics), func(d tool.Diagnostic) bool {
		_, inQuery := program.QueryAt(d.Line)
		return !inQuery
	}), program)
	return answers
}

func mismatchOnly(diagnostics []tool.Diagnostic, codes []string) Answer {
	for _, d := range diagnostics {
		if !slices.Contains(codes, d.Code) {
			return Answer{Refused, describe(d)}
		}
	}
	return Answer{Verdict: Reject}
}

// decayedType matches the names that checkers give a type they have lost track of. The backends give them to no class.
var decayedType = regexp.MustCompile(`\b(Any|Unknown|Never|Divergent)\b`)

// steppedAnswer goes by a query's first faulty line. Later errors only follow from it.
func (t *Tool) steppedAnswer(diagnostics []tool.Diagnostic, span backends.Span) Answer {
	first := slices.MinFunc(diagnostics, func(a, b tool.Diagnostic) int { return a.Line - b.Line }).Line
	diagnostics = slices.DeleteFunc(diagnostics, func(d tool.Diagnostic) bool { return d.Line != first })
	switch {
	case slices.ContainsFunc(diagnostics, func(d tool.Diagnostic) bool { return decayedType.MatchString(d.Message) }):
		return Answer{Refused, "the type decayed to Any or Unknown on the way"}
	case first == span.Finish:
		return Answer{Refused, fmt.Sprintf("out of fuel after %d calls; raise --fuel", span.Last-span.First+1)}
	default:
		return mismatchOnly(diagnostics, t.spec.StuckCalls)
	}
}

func describe(d tool.Diagnostic) string {
	text := d.Message
	if d.Code != "" {
		text = d.Code + ": " + text
	}
	if d.Line > 0 {
		text = fmt.Sprintf("line %d: %s", d.Line, text)
	}
	return firstLine(text)
}

func lineWith(signs tool.Signs, output string) string {
	start := strings.LastIndexByte(output[:signs.Index(output)], '\n') + 1
	return firstLine(output[start:])
}

func firstLine(text string) string {
	const longest = 200
	line, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if len(line) > longest {
		line = strings.ToValidUTF8(line[:longest], "") + "..."
	}
	return source.Printable(line)
}
