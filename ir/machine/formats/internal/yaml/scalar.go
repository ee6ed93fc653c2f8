package yaml

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v4"
)

// turingmachine.io parses with js-yaml 3.6 and then calls String on what it
// gets, so an unquoted scalar that looks like a number changes its spelling.

var (
	jsInteger     = regexp.MustCompile(`^[-+]?(0b[01_]+|0x[0-9a-fA-F_]+|0[0-7_]*|[1-9_][0-9_]*)$`)
	jsSexagesimal = regexp.MustCompile(`^[1-9][0-9_]*(:[0-5]?[0-9])+$`)
	jsFloat       = regexp.MustCompile(`^([-+]?[0-9][0-9_]*\.[0-9_]*|\.[0-9_]+)([eE][-+][0-9]+)?$`)
)

func isNull(node *yaml.Node) bool {
	spellings := []string{"", "~", "null", "Null", "NULL"}
	return node == nil || node.Kind == yaml.ScalarNode && node.Style == 0 && slices.Contains(spellings, node.Value)
}

// text is JavaScript's String of a node.
func (y *tree) text(node *yaml.Node) string {
	switch {
	case isNull(node):
		return "null"
	case node.Kind == yaml.MappingNode:
		return "[object Object]"
	case node.Kind == yaml.SequenceNode:
		parts := make([]string, len(node.Content))
		for i, item := range node.Content {
			if !isNull(item) {
				parts[i] = y.text(item)
			}
		}
		return strings.Join(parts, ",")
	case node.Style != 0:
		return node.Value
	default:
		return plainScalar(node.Value)
	}
}

func plainScalar(text string) string {
	if slices.Contains([]string{"True", "TRUE", "False", "FALSE"}, text) {
		return strings.ToLower(text)
	}
	if !strings.ContainsAny(text[:1], "0123456789+-._") {
		return text
	}
	digits := strings.ReplaceAll(text, "_", "")
	switch {
	case jsInteger.MatchString(text):
		// A leading underscore keeps a following 0 from meaning octal.
		base := 0
		if strings.HasPrefix(strings.TrimLeft(text, "+-"), "_") {
			base = 10
		}
		const pastFloatRange = 2000
		if integer, ok := new(big.Int).SetString(digits[:min(len(digits), pastFloatRange)], base); ok {
			value, _ := new(big.Float).SetInt(integer).Float64()
			return jsNumber(value)
		}
	case jsSexagesimal.MatchString(text):
		value := 0.0
		for part := range strings.SplitSeq(digits, ":") {
			digit, _ := strconv.ParseFloat(part, 64)
			value = value*60 + digit
		}
		return jsNumber(value)
	case jsFloat.MatchString(text):
		if value, err := strconv.ParseFloat(digits, 64); err == nil {
			return jsNumber(value)
		}
	}
	return text
}

func jsNumber(value float64) string {
	const firstInExponentForm = 1e21
	if value >= firstInExponentForm || value <= -firstInExponentForm {
		return strings.NewReplacer("+Inf", "Infinity", "Inf", "Infinity").Replace(strconv.FormatFloat(value, 'e', -1, 64))
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
