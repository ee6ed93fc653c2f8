package morphett

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/source"
)

var saveKey = regexp.MustCompile(`"program"\s*:\s*"`)

// countedRule is a line of ISO's EBNF that happens to have the five columns.
var countedRule = regexp.MustCompile(`^\w+ = \d \* \S+;$`)

func isSavedPage(file *source.File) bool {
	return strings.HasPrefix(strings.TrimSpace(file.Text), "{") && saveKey.MatchString(file.Text)
}

// Recognises reports whether a file is a saved page, or mostly Morphett's rules.
// The reader skips other lines, so it must not be given another simulator's five columns.
func Recognises(file *source.File) bool {
	if isSavedPage(file) {
		var page savedPage
		if json.Unmarshal([]byte(file.Text), &page) != nil {
			return strings.Contains(file.Text, `"initialtape"`)
		}
		program, err := source.Read(file.Name, strings.NewReader(page.Program))
		return err == nil && (page.InitialTape != nil || !isSavedPage(program) && Recognises(program))
	}
	wide, otherMoves := 0, 0
	evidence := scan.Weigh(file, func(line string) scan.Fit {
		code, _, _ := strings.Cut(line, ";")
		fields := withoutComment(scan.Fields(0, code))
		if len(fields) == 0 {
			return scan.Ignored
		}
		if countedRule.MatchString(line) {
			return scan.Foreign
		}
		if _, faulty := faultOf(fields); !faulty {
			return scan.Telling
		}
		foreignMoves := []string{"N", "S", "H", "-", "<", ">", "="}
		if hasSymbols(fields) && len(fields) == 5 && slices.Contains(foreignMoves, strings.ToUpper(fields[3].Text)) {
			otherMoves++
		} else if hasSymbols(fields) && len(fields) > 6 && isMove(fields[len(fields)-2].Text) {
			wide++
		}
		return scan.Foreign
	})
	// The reader refuses the dialect with several tapes by name.
	return otherMoves == 0 && (evidence.Convincing() || 2*wide > evidence.Lines)
}

func hasSymbols(fields []scan.Token) bool {
	return len(fields) >= 5 && draft.IsCharacter(fields[1].Text) && draft.IsCharacter(fields[2].Text)
}

// LooksLikeTursi reports whether the lines that do not start with # are mostly
// five columns, as Tursi's and Morphett's rules are.
func LooksLikeTursi(file *source.File) bool {
	return scan.Weigh(file, func(line string) scan.Fit {
		switch fields := strings.Fields(line); {
		case line[0] == '#':
			return scan.Ignored
		case len(fields) >= 5 && fields[2] != "->" && fields[2] != "→":
			return scan.Telling
		default:
			return scan.Foreign
		}
	}).Convincing()
}

// withoutComment drops what follows a whole rule, if that starts as comments do elsewhere.
func withoutComment(fields []scan.Token) []scan.Token {
	if at := slices.IndexFunc(fields[min(len(fields), 5):], scan.Token.StartsComment); at == 0 || at == 1 && fields[5].Text == "!" {
		return fields[:5+at]
	}
	return fields
}
