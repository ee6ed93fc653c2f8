package batch

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
)

// merge joins the jobs' tables. Where there are several, each one's classes get a suffix.
func merge(jobs []Job) *ir.Program {
	several := severalTables(jobs)
	merged := &ir.Program{}
	offsets := map[*ir.Program]ir.Symbol{}
	for number, job := range jobs {
		offset, added := offsets[job.Table]
		shift := func(t ir.Type) ir.Type { return shifted(t, offset) }
		if !added {
			offset = ir.Symbol(len(merged.Classes))
			offsets[job.Table] = offset
			for _, class := range job.Table.Classes {
				if several {
					class.Name += tableMark + strconv.Itoa(number)
				}
				merged.Classes = append(merged.Classes, class.Mapped(shift))
			}
		}
		merged.Queries = append(merged.Queries, job.Query.Mapped(shift))
	}
	return merged
}

func shifted(t ir.Type, offset ir.Symbol) ir.Type {
	if offset == 0 {
		return t
	}
	moved := slices.Clone(t)
	for i, symbol := range t {
		if symbol >= 0 {
			moved[i] += offset
		}
	}
	return moved
}

// tableMark comes before the number of a table's first job, in the names of its classes.
const tableMark = "_t"

var markedName = regexp.MustCompile(tableMark + `(\d+)(?:\b|_)`)

// blameByLine puts the errors that spoilt a run down to their jobs, where the lines tell which, and says if they always did.
func blameByLine(jobs []Job, spoilt Outcome) (blamed map[int]checkers.Answer, all bool) {
	const linesOfDeclaration = 12
	// An error about the whole file, such as its size, brings others with it that are no query's own.
	if slices.ContainsFunc(spoilt.Run.Objections, func(objection checkers.Objection) bool { return objection.Line == 0 }) {
		return nil, false
	}
	blamed = map[int]checkers.Answer{}
	byTable := map[*ir.Program]checkers.Answer{}
	open := len(spoilt.Run.Objections)
	lines := strings.Split(spoilt.Program.Source, "\n")
	for _, objection := range slices.Backward(spoilt.Run.Objections) {
		if job, inQuery := spoilt.Program.QueryAt(objection.Line); inQuery {
			blamed[job] = objection.Answer
			open--
			continue
		}
		for line := min(objection.Line, len(lines)); line > max(objection.Line-linesOfDeclaration, 0); line-- {
			if mark := markedName.FindStringSubmatch(lines[line-1]); mark != nil && severalTables(jobs) {
				if number, err := strconv.Atoi(mark[1]); err == nil && number < len(jobs) {
					byTable[jobs[number].Table] = objection.Answer
					open--
				}
				break
			}
		}
	}
	for i, job := range jobs {
		if answer, found := byTable[job.Table]; found {
			blamed[i] = answer
		}
	}
	return blamed, open == 0
}

func severalTables(jobs []Job) bool {
	return slices.ContainsFunc(jobs, func(job Job) bool { return job.Table != jobs[0].Table })
}
