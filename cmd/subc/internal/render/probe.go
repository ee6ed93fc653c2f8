package render

import (
	"github.com/subtyping-machines/subc/checkers/probe"
	"github.com/subtyping-machines/subc/cmd/internal/phrase"
)

// ProbeMatrix has a row for each checker and spelling.
func ProbeMatrix(reports []*probe.Report) *Matrix {
	m := &Matrix{
		Title:   "subc probe",
		Columns: []string{"checker", "version", "right to depth", "when deeper", "cyclic query", "expanding query"},
	}
	for _, report := range reports {
		depth := evidenceCell(phrase.Thousands(report.Depth), report.Within)
		beyond := evidenceCell(string(report.Past), report.Beyond)
		switch {
		case report.Note != "":
			depth.Text += "+"
			beyond.Text = "not measured"
			beyond.Tone = Doubtful
			m.Notes = append(m.Notes, spelt(report.Checker, report.Spelling)+": "+report.Note)
		case report.Past == "":
			depth.Text += "+"
			depth.Tone = Good
			beyond.Text = "no limit found"
		case report.Past.Silent():
			beyond.Tone = Bad
		default:
			beyond.Tone = Doubtful
		}
		m.Add(append(Texts(spelt(report.Checker, report.Spelling), report.Version), depth, beyond,
			evidenceCell(string(report.Cyclic.Verdict), &report.Cyclic),
			evidenceCell(string(report.Expanding.Verdict), &report.Expanding))...)
	}
	return m
}

func evidenceCell(text string, shown *probe.Evidence) Cell {
	if shown == nil {
		return Cell{Text: text}
	}
	return Cell{
		Text:     text,
		Exhibits: append([]Exhibit{{"Result", string(shown.Verdict) + " " + shown.Note}}, evidence(shown.Source, shown.Output)...),
	}
}
