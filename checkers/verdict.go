package checkers

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"syscall"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/process"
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

func (t *Tool) interpret(exit *process.Exit, program *backends.Program, limits Limits) (answers []Answer, spoilt bool) {
	diagnostics := t.read(exit)
	failure, failed := t.abnormalEnd(exit, diagnostics, limits)
	if !failed {
		if answers, failure = t.answers(diagnostics, program); answers != nil {
			return answers, false
		}
	}
	return slices.Repeat([]Answer{failure}, len(program.Queries)), true
}

func (t *Tool) abnormalEnd(exit *process.Exit, diagnostics []diagnostic, limits Limits) (Answer, bool) {
	output := exit.Stdout + "\n" + exit.Stderr
	switch {
	case exit.OutOfMemory:
		return Answer{Overflow, fmt.Sprintf("killed at the memory limit of %d MiB", limits.Memory>>20)}, true
	case t.overflowed.MatchString(output):
		return Answer{Overflow, lineOfMatch(t.overflowed, output)}, true
	case exit.TimedOut:
		return Answer{Timeout, fmt.Sprintf("killed after %s", limits.Timeout)}, true
	// A wrapper script reports its child's signal as a code.
	case exit.Signal == syscall.SIGSEGV, exit.Code == 128+int(syscall.SIGSEGV):
		return Answer{Overflow, "segmentation fault, the sign of a full stack"}, true
	case exit.Signal != 0:
		return Answer{Crash, "ended by a signal: " + exit.Signal.String()}, true
	case t.crashed.MatchString(output):
		return Answer{Crash, lineOfMatch(t.crashed, output)}, true
	case exit.Truncated:
		return Answer{Crash, "too much output to read"}, true
	case len(diagnostics) == 0 && exit.Code != 0:
		return Answer{Crash, fmt.Sprintf("exit status %d: %s", exit.Code, firstLine(exit.Stderr+exit.Stdout))}, true
	case len(diagnostics) > 0 && exit.Code != t.errorExit && (exit.Code != t.otherErrorExit || exit.Code == 0):
		return Answer{Refused, fmt.Sprintf("exit status %d: %s", exit.Code, diagnostics[0])}, true
	default:
		return Answer{}, false
	}
}

// answers maps diagnostics to queries. It returns nil and the objection if one belongs to none.
func (t *Tool) answers(diagnostics []diagnostic, program *backends.Program) ([]Answer, Answer) {
	byQuery := make([][]diagnostic, len(program.Queries))
	for _, d := range diagnostics {
		query, found := program.QueryAt(d.line)
		if !found {
			return nil, Answer{Refused, d.String()}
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
			answers[i] = mismatchOnly(own, t.rejections)
		}
	}
	return answers, Answer{}
}

// An Objection is an error about a line that spoils a whole run.
type Objection struct {
	Line int
	Answer
}

func (t *Tool) objections(diagnostics []diagnostic, program *backends.Program) (objections []Objection) {
	for _, d := range diagnostics {
		answer, asPrinted := Answer{Refused, d.String()}, "error "+d.code+": "+d.message
		_, inQuery := program.QueryAt(d.line)
		switch {
		case t.overflowed.MatchString(asPrinted):
			answer.Verdict = Overflow
		case t.crashed.MatchString(asPrinted) || t.crashed.MatchString("error: "+d.message):
			answer.Verdict = Crash
		case inQuery:
			continue
		}
		objections = append(objections, Objection{d.line, answer})
	}
	return objections
}

func (t *Tool) despite(exit *process.Exit, diagnostics []diagnostic, program *backends.Program, limits Limits) []Answer {
	if !t.thorough {
		return nil
	}
	if _, failed := t.abnormalEnd(exit, diagnostics, limits); failed {
		return nil
	}
	answers, _ := t.answers(slices.DeleteFunc(slices.Clone(diagnostics), func(d diagnostic) bool {
		_, inQuery := program.QueryAt(d.line)
		return !inQuery
	}), program)
	return answers
}

func mismatchOnly(diagnostics []diagnostic, codes []string) Answer {
	for _, d := range diagnostics {
		if !slices.Contains(codes, d.code) {
			return Answer{Refused, d.String()}
		}
	}
	return Answer{Verdict: Reject}
}

// decayedType matches the names that checkers give a type they have lost track of. The backends give them to no class.
var decayedType = regexp.MustCompile(`\b(Any|Unknown|Never|Divergent)\b`)

// steppedAnswer goes by a query's first faulty line. Later errors only follow from it.
func (t *Tool) steppedAnswer(diagnostics []diagnostic, span backends.Span) Answer {
	first := slices.MinFunc(diagnostics, func(a, b diagnostic) int { return a.line - b.line }).line
	diagnostics = slices.DeleteFunc(diagnostics, func(d diagnostic) bool { return d.line != first })
	switch {
	case slices.ContainsFunc(diagnostics, func(d diagnostic) bool { return decayedType.MatchString(d.message) }):
		return Answer{Refused, "the type decayed to Any or Unknown on the way"}
	case first == span.Finish:
		return Answer{Refused, fmt.Sprintf("out of fuel after %d calls; raise --fuel", span.Last-span.First+1)}
	default:
		return mismatchOnly(diagnostics, t.stuckCalls)
	}
}

func (d diagnostic) String() string {
	text := d.message
	if d.code != "" {
		text = d.code + ": " + text
	}
	if d.line > 0 {
		text = fmt.Sprintf("line %d: %s", d.line, text)
	}
	return firstLine(text)
}

func lineOfMatch(pattern *regexp.Regexp, output string) string {
	return firstLine(output[strings.LastIndexByte(output[:pattern.FindStringIndex(output)[0]], '\n')+1:])
}

func firstLine(text string) string {
	const longest = 200
	line, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if len(line) > longest {
		line = strings.ToValidUTF8(line[:longest], "") + "..."
	}
	return source.Printable(line)
}
