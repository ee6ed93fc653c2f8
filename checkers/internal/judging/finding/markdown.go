package finding

import (
	"regexp"
	"strings"
)

// This file keeps a user's or a tool's text from being read as Markdown.

// backticksFor returns a run of at least so many that the text does not hold.
func backticksFor(text string, least int) string {
	run := strings.Repeat("`", least)
	for strings.Contains(text, run) {
		run += "`"
	}
	return run
}

func fenced(language, text string) string {
	fence := backticksFor(text, 3)
	return fence + language + "\n" + strings.TrimRight(text, "\n") + "\n" + fence
}

func code(text string) string {
	marks := backticksFor(text, 1)
	if len(marks) > 1 {
		text = " " + text + " "
	}
	return marks + text + marks
}

// codeOrMarkup matches a span of code, as subc's reasons have them, or else a character that Markdown could act on.
var codeOrMarkup = regexp.MustCompile("`[^`\n]+`|[\\\\`*_<&~@#$]|\\]\\(")

func escaped(text string) string {
	return codeOrMarkup.ReplaceAllStringFunc(text, func(match string) string {
		if len(match) > 2 {
			return match
		}
		return `\` + match
	})
}
