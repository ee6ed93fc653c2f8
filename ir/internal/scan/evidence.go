package scan

import (
	"strings"

	"github.com/subtyping-machines/subc/ir/source"
)

// Evidence counts how the lines of a file fit one format.
type Evidence struct {
	// Lines counts those that are neither blank nor comments. Fitting counts those
	// among them that have one of the format's shapes, and Telling those that few other files would hold.
	Lines, Fitting, Telling int
}

// A Fit is what one line says about a file's format.
type Fit int

// The fits.
const (
	Ignored Fit = iota
	Foreign
	Fitting
	Telling
)

// Weigh puts the file's lines that are not blank, trimmed, to a format's test.
func Weigh(file *source.File, fit func(line string) Fit) Evidence {
	const enough = 5000
	var e Evidence
	for _, line := range file.Lines() {
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		switch fit(line) {
		case Telling:
			e.Telling++
			fallthrough
		case Fitting:
			e.Fitting++
			fallthrough
		case Foreign:
			e.Lines++
		case Ignored:
		}
		if e.Lines == enough {
			break
		}
	}
	return e
}

// Convincing reports whether most of the file fits, and some of it tellingly.
func (e Evidence) Convincing() bool { return e.Telling > 0 && 2*e.Fitting > e.Lines }

// Whole reports whether every line fits.
func (e Evidence) Whole() bool { return e.Lines > 0 && e.Fitting == e.Lines }

// Sample returns the part of a file from which its format is told: all of it, or of a large one its start and its end.
func Sample(file *source.File) *source.File {
	const large, part = 2 << 20, 1 << 17
	if len(file.Text) <= large {
		return file
	}
	text := strings.TrimSpace(file.Text)
	if len(text) > 2*part {
		start, end := text[:part], text[len(text)-part:]
		// Only a line that fills the whole part is cut.
		if at := strings.LastIndexByte(start, '\n'); at >= 0 {
			start = start[:at]
		}
		text = start + "\n" + end[strings.IndexByte(end, '\n')+1:]
	}
	sample, err := source.Read(file.Name, strings.NewReader(strings.ToValidUTF8(text, "")))
	if err != nil {
		return file
	}
	return sample
}

// UsesAutomataLib reports whether a file is Python that builds a machine with automata-lib.
func UsesAutomataLib(file *source.File) bool {
	return strings.Contains(file.Text, "from automata.") && strings.Contains(file.Text, "initial_state")
}
