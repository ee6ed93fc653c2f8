// Package xmltree parses XML into elements that know their place in the file.
package xmltree

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

// An Element is a node of an XML document.
type Element struct {
	Name       string
	attributes []xml.Attr
	text       []byte
	Children   []*Element
	At         source.Pos
}

// Parse returns the root element, or nil after an error.
func Parse(report *scan.Report) *Element {
	text := report.File.Text
	const mostMarks = 4_000_000
	if scan.CountAny(text, "<=") > mostMarks {
		report.Errorf(source.Start(), "the XML passes the limit of %d tags and attributes", mostMarks)
		return nil
	}
	decoder := xml.NewDecoder(strings.NewReader(text))
	// The text is decoded already, whatever its declaration says.
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	open := []*Element{{}}
	// Counting from token to token stays linear on a file of one line.
	at, counted := source.Start(), 0
	for {
		passed := text[counted:decoder.InputOffset()]
		if end := strings.LastIndexByte(passed, '\n'); end >= 0 {
			at = source.Pos{Line: at.Line + strings.Count(passed, "\n"), Column: 1}
			passed = passed[end+1:]
		}
		at.Column += utf8.RuneCountInString(passed)
		counted = int(decoder.InputOffset())
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) && len(open[0].Children) > 0 {
			return open[0].Children[0]
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			report.Errorf(report.File.PosAt(int(decoder.InputOffset())-1), "invalid XML: %s", syntax.Msg)
			return nil
		} else if err != nil {
			report.Errorf(at, "invalid XML: %v", err)
			return nil
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			if len(open) > source.MaxNesting {
				report.Errorf(at, "the XML passes the limit of %d levels", source.MaxNesting)
				return nil
			}
			child := &Element{Name: token.Name.Local, attributes: token.Attr, At: at}
			parent.Children = append(parent.Children, child)
			open = append(open, child)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if len(parent.Children) == 0 {
				parent.text = append(parent.text, token...)
			}
		case xml.Directive:
			if strings.Contains(string(token), "ENTITY") {
				report.Errorf(at, "XML entity declarations are not supported; JFLAP writes none")
				return nil
			}
		}
	}
}

// Child returns the first child of that name, or nil. Like the other accessors, it takes a nil element.
func (e *Element) Child(name string) *Element {
	if e != nil {
		for _, child := range e.Children {
			if child.Name == name {
				return child
			}
		}
	}
	return nil
}

// All returns the children of that name.
func (e *Element) All(name string) []*Element {
	var found []*Element
	if e != nil {
		for _, child := range e.Children {
			if child.Name == name {
				found = append(found, child)
			}
		}
	}
	return found
}

// Attribute returns the value of an attribute, or "".
func (e *Element) Attribute(name string) string {
	for _, attribute := range e.attributes {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// Content is the text as written.
func (e *Element) Content() string {
	if e == nil {
		return ""
	}
	return string(e.text)
}

// Trimmed is the text without the space around it.
func (e *Element) Trimmed() string { return strings.TrimSpace(e.Content()) }

// Walk visits the element and its descendants in the order of the document.
func (e *Element) Walk(visit func(*Element)) {
	visit(e)
	for _, child := range e.Children {
		child.Walk(visit)
	}
}

var firstElement = regexp.MustCompile(`^(?s:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\])?\s*>)*<([\w:.-]+)`)

// RootName returns the name of the root element of a text that starts as XML does, or else "".
func RootName(text string) string {
	if match := firstElement.FindStringSubmatch(text[:min(len(text), 1<<16)]); match != nil {
		return match[1]
	}
	return ""
}
