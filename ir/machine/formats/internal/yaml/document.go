package yaml

import (
	"errors"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

// maxEntries is held against the marks that could start one, since parsing takes about a kilobyte for each.
const maxEntries = 500_000

// maxAliasedNodes bounds what aliases may add to a document.
const maxAliasedNodes = 2_000_000

// A tree is parsed YAML, seen as js-yaml sees it.
type tree struct {
	report *scan.Report
	root   *yaml.Node
	// top holds the root's entries.
	top map[string]*yaml.Node
	// offset places the document in its file, where an export holds it in a block.
	offset source.Pos
	// fixed is the only place known of a document that an export holds in a quoted string.
	fixed source.Pos
}

// parseFile returns the machine's document, unwrapped if the file is an export, or nil after an error.
func parseFile(report *scan.Report) *tree {
	if scan.CountAny(report.File.Text, ",:-?[") > maxEntries {
		report.Errorf(source.Start(), "the YAML passes the limit of %d keys and items", maxEntries)
		return nil
	}
	outer := &tree{report: report}
	if !outer.parse(keepQuotedSpaces(report.File)) {
		return nil
	}
	code := outer.top["source code"]
	if code == nil {
		return outer
	}
	inner := &tree{report: report, fixed: outer.pos(code)}
	if code.Style == yaml.LiteralStyle {
		inner.fixed = source.Pos{}
		inner.offset.Line = code.Line
		for i, line := range strings.Split(code.Value, "\n") {
			if strings.TrimSpace(line) != "" {
				inner.offset.Column = max(0, len(report.File.Line(code.Line+1+i))-len(line))
				break
			}
		}
	}
	if !inner.parse(code.Value) {
		return nil
	}
	return inner
}

var (
	tabIndent = regexp.MustCompile(`(?m)^ *\t[ \t]*`)
	// js-yaml needs no space between a closing bracket or quote and a comment.
	tightComment = regexp.MustCompile(`([}\]]|'[^'\n]*'|"[^"\n]*")#`)
)

var quotedOddSpace = regexp.MustCompile(`'[\x{a0}\x{2007}\x{202f}]'|"[\x{a0}\x{2007}\x{202f}]"`)

// keepQuotedSpaces returns the file's text, in which a quoted non-breaking space
// stays a symbol of its own if the file also quotes a plain space and indents with those.
func keepQuotedSpaces(file *source.File) string {
	verbatim := file.Verbatim()
	if !strings.Contains(verbatim, "' '") && !strings.Contains(verbatim, `" "`) || strings.Contains(verbatim, "\n\u00a0") {
		return file.Text
	}
	var text strings.Builder
	done := 0
	for _, at := range quotedOddSpace.FindAllStringIndex(verbatim, -1) {
		text.WriteString(source.PlainSpaces(verbatim[done:at[0]]) + verbatim[at[0]:at[1]])
		done = at[1]
	}
	return text.String() + source.PlainSpaces(verbatim[done:])
}

// untab replaces tabs in indentation, which YAML forbids. Their width is
// unknown, so it takes the first under which every indent step is the same.
func untab(text string) string {
	if !tabIndent.MatchString(text) {
		return text
	}
	expand := func(width int) string {
		return tabIndent.ReplaceAllStringFunc(text, func(indent string) string {
			column := 0
			for _, c := range indent {
				column++
				if c == '\t' {
					column = (column + width - 1) / width * width
				}
			}
			return strings.Repeat(" ", column)
		})
	}
	for _, width := range []int{8, 4, 2} {
		if expanded := expand(width); evenlyIndented(expanded) {
			return expanded
		}
	}
	return expand(8)
}

// evenlyIndented reports whether the text is valid YAML whose blocks all indent by the same step.
func evenlyIndented(text string) bool {
	step, previous, mustOpen := 0, 0, false
	for line := range strings.SplitSeq(text, "\n") {
		content, _, _ := strings.Cut(" "+strings.TrimSpace(line), " #")
		content = strings.TrimSpace(content)
		if content == "" {
			continue
		}
		indent := len(line) - len(strings.TrimLeft(line, " "))
		if step == 0 {
			step = indent - previous
		}
		if indent > previous && indent-previous != step || mustOpen && indent <= previous {
			return false
		}
		previous = indent
		mustOpen = content == "table:" || strings.HasSuffix(content, ": |")
	}
	var document yaml.Node
	return yaml.Unmarshal([]byte(text), &document) == nil
}

func (y *tree) parse(text string) bool {
	var document yaml.Node
	text = untab(text)
	err := yaml.Unmarshal([]byte(text), &document)
	if err != nil && tightComment.MatchString(text) {
		err = yaml.Unmarshal([]byte(tightComment.ReplaceAllString(text, "$1 #")), &document)
	}
	if err != nil {
		at, message := source.Start(), err.Error()
		if fault, ok := errors.AsType[*yaml.LoadError](err); ok {
			at = source.Pos{Line: max(fault.Mark.Line, 1), Column: max(fault.Mark.Column, 1)}
			message = strings.TrimSpace(fault.Message + " " + fault.ContextMsg)
		}
		y.report.Errorf(y.pos(&yaml.Node{Line: at.Line, Column: at.Column}), "invalid YAML: %s", message)
		return false
	}
	if len(document.Content) == 0 || document.Content[0].Kind != yaml.MappingNode {
		y.report.Errorf(y.pos(&yaml.Node{Line: 1, Column: 1}), "expected a YAML map with the keys blank, start state and table")
		return false
	}
	y.root = document.Content[0]
	allowance := maxAliasedNodes
	if !y.withinLimits(y.root, 0, false, &allowance) {
		return false
	}
	resolveAliases(y.root)
	y.top = map[string]*yaml.Node{}
	for _, entry := range y.entries(y.root) {
		// A key in other capitals counts unless the exact one is there.
		if lower := strings.ToLower(entry.key); lower == entry.key || y.top[lower] == nil {
			y.top[lower] = entry.value
		}
	}
	return true
}

// withinLimits walks the document as its aliases expand it, and stops at the limits.
func (y *tree) withinLimits(node *yaml.Node, depth int, aliased bool, allowance *int) bool {
	if node.Kind == yaml.AliasNode {
		node, aliased = node.Alias, true
	}
	if aliased {
		*allowance -= 1 + len(node.Value)/16
	}
	if depth > source.MaxNesting || *allowance < 0 {
		y.report.Errorf(y.pos(node), "the YAML passes the limit of %d levels, or of %d nodes from aliases",
			source.MaxNesting, maxAliasedNodes)
		return false
	}
	for _, child := range node.Content {
		if !y.withinLimits(child, depth+1, aliased, allowance) {
			return false
		}
	}
	return true
}

func resolveAliases(node *yaml.Node) {
	for i, child := range node.Content {
		if child.Kind == yaml.AliasNode {
			node.Content[i] = child.Alias
		} else {
			resolveAliases(child)
		}
	}
}

func (y *tree) pos(node *yaml.Node) source.Pos {
	if y.fixed.Line > 0 {
		return y.fixed
	}
	return source.Pos{Line: node.Line + y.offset.Line, Column: node.Column + y.offset.Column}
}

type pair struct {
	key       string
	at, value *yaml.Node
}

// mapping returns the entries of a node that must be a map or nothing.
func (y *tree) mapping(node *yaml.Node, complaint string) []pair {
	if isNull(node) || node.Kind == yaml.SequenceNode && len(node.Content) == 0 {
		return nil
	}
	if node.Kind != yaml.MappingNode {
		y.report.Errorf(y.pos(node), "%s", complaint)
		return nil
	}
	return y.entries(node)
}

// entries lists a map with its keys as JavaScript strings, and with merges (<<) applied.
func (y *tree) entries(node *yaml.Node) []pair {
	var entries []pair
	places, merged := map[string]int{}, map[string]bool{}
	add := func(entry pair, isMerged bool) {
		place, repeated := places[entry.key]
		switch {
		case !repeated:
			places[entry.key] = len(entries)
			merged[entry.key] = isMerged
			entries = append(entries, entry)
		case isMerged:
		case merged[entry.key]:
			entries[place], merged[entry.key] = entry, false
		default:
			y.report.Conflictf(y.pos(entry.at), y.report.At(y.pos(entries[place].at), "first here"), "the key %q is repeated", entry.key)
		}
	}
	for i := 0; i+1 < len(node.Content); i += 2 {
		key, value := node.Content[i], node.Content[i+1]
		if key.Tag != "!!merge" {
			add(pair{y.text(key), key, value}, false)
			continue
		}
		parents := []*yaml.Node{value}
		if value.Kind == yaml.SequenceNode {
			parents = value.Content
		}
		for _, parent := range parents {
			for _, entry := range y.mapping(parent, "only a map can be merged") {
				add(entry, true)
			}
		}
	}
	return entries
}
