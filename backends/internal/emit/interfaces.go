package emit

import "strings"

// Interface writes a Java or C# interface, with a line for each member, and for each base if there are several.
func (w *Writer) Interface(declared, inherits string, bases, members []string) {
	body := " {}"
	if len(members) > 0 {
		body = " {\n    " + strings.Join(members, "\n    ") + "\n}"
	}
	switch len(bases) {
	case 0:
		w.Lines("interface " + declared + body)
	case 1:
		w.Lines("interface " + declared + " " + inherits + " " + bases[0] + body)
	default:
		w.Line("interface ", declared, " ", inherits)
		w.Lines("    " + strings.Join(bases, ",\n    ") + body)
	}
}
