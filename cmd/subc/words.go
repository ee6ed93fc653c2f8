package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/source"
)

// load gathers the words of the command line, of --words and of --all-up-to.
func (cmd *checkCommand) load(ctx context.Context, c *console) (*pipeline.Problem, error) {
	cmd.illFormed = cmd.IllFormed
	file, err := c.open(cmd.Source, cmd.readingFlags)
	if err != nil {
		return nil, err
	}
	if cmd.Words != "" {
		listed, err := c.readWords(cmd.Words, cmd.Charset)
		if err != nil {
			return nil, err
		}
		cmd.Word = append(cmd.Word, listed...)
	}
	if cmd.AllUpTo != nil {
		all, err := cmd.allWords(file)
		if err != nil {
			return nil, err
		}
		cmd.Word = append(cmd.Word, all...)
	}
	return c.lower(ctx, file, cmd.sourceArguments, cmd.encodingFlags)
}

func (c *console) readWords(path, charset string) (words []string, err error) {
	var file *source.File
	if path == "-" {
		file, err = source.ReadCharset("stdin", c.stdin, charset)
	} else {
		file, err = readFile(path, charset)
	}
	if err != nil {
		return nil, err
	}
	for _, line := range file.Lines() {
		if word := strings.TrimSpace(line); word == `""` {
			words = append(words, "")
		} else if word != "" {
			words = append(words, word)
		}
	}
	if len(words) == 0 {
		return nil, fmt.Errorf("%s holds no word", path)
	}
	return words, nil
}

func (cmd *checkCommand) allWords(file *source.File) ([]string, error) {
	const mostWords, mostLetters = 100_000, 10_000_000
	in, err := cmd.read(file, []string{""})
	if err != nil {
		return nil, err
	}
	m, words := in.Machine, []machine.Word{nil}
	for i, letters := 0, 0; i < len(words) && uint(len(words[i])) < *cmd.AllUpTo; i++ {
		for _, letter := range m.Input {
			words = append(words, append(slices.Clip(words[i]), letter))
			letters += len(words[i])
		}
		if len(words) > mostWords || letters > mostLetters {
			return nil, fmt.Errorf("--all-up-to %d passes the limit of %d words or %d letters; the largest that fits is %d",
				*cmd.AllUpTo, mostWords, mostLetters, len(words[i]))
		}
	}
	texts := make([]string, len(words))
	for i, word := range words {
		texts[i] = spellApart(m, word)
	}
	return texts, nil
}

// spellApart also puts spaces between single characters that together would spell a longer letter.
func spellApart(m *machine.Machine, word machine.Word) string {
	text := m.SpellWord(word)
	if utf8.RuneCountInString(text) == len(word) && slices.ContainsFunc(m.Input, func(letter machine.Symbol) bool {
		return utf8.RuneCountInString(m.Symbols[letter]) > 1 && strings.Contains(text, m.Symbols[letter])
	}) {
		return strings.Join(strings.Split(text, ""), " ")
	}
	return text
}
