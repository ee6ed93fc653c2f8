package formats

import (
	"regexp"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/morphett"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/yaml"
	"github.com/subtyping-machines/subc/ir/source"
)

// Detect tells a file's format from its content. It names one only if the file
// as a whole is recognisably of it, which a few faulty lines do not prevent.
func Detect(file *source.File) (Format, error) {
	file = scan.Sample(file)
	refusal := &source.Diagnostic{File: file.Name, Pos: source.Start(), Message: "the file is empty"}
	if strings.TrimSpace(file.Text) == "" {
		return "", refusal
	}
	if name := foreignFormat(file); name != "" {
		refusal.Message = "this is a machine for " + name + ", whose format subc does not read"
		return "", refusal
	}
	for _, r := range readers() {
		if r.recognises(file) {
			return r.format, nil
		}
	}
	if ir.Recognises(file) {
		return ClassTable, nil
	}
	refusal.Message = "cannot tell the format: the file is no machine, grammar or class table that subc knows; --format forces a reader"
	return "", refusal
}

var (
	tursiDirective = regexp.MustCompile(`(?m)^[ \t]*#![ \t]*(start|end|fill|write|break|wildcard)[ \t]`)
	// Only quotes and a colon, or an equals sign, tell a definition from prose about one.
	automataLibKey = regexp.MustCompile(`(?m)^[ \t{]*["']?(tape_symbols|input_symbols|blank_symbol|initial_state)["']?[ \t]*[:=]`)
)

// foreignFormat names the simulator whose file this is, if it is one that a reader could mistake for its own.
func foreignFormat(file *source.File) string {
	switch {
	case tursiDirective.MatchString(file.Text) && morphett.LooksLikeTursi(file):
		return "Tursi"
	case len(automataLibKey.FindAllStringIndex(file.Text, 2)) == 2 && !yaml.Recognises(file),
		scan.UsesAutomataLib(file),
		strings.HasPrefix(strings.TrimSpace(file.Text), "{") && strings.Contains(file.Text, `"tape_symbols"`):
		return "automata-lib"
	default:
		return ""
	}
}
