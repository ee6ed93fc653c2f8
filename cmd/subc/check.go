package main

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/cmd/subc/internal/progress"
	"github.com/subtyping-machines/subc/cmd/subc/internal/render"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/source"
)

type checkCommand struct {
	sourceArguments
	Words     string `placeholder:"FILE" predictor:"file" help:"Also check the words in this file, one a line; \"\" is the empty word."`
	AllUpTo   *uint  `placeholder:"N" help:"Also check every word of at most N letters."`
	IllFormed bool   `help:"The .sub file's table has a fault, and a checker agrees by refusing it."`
	checkerFlags
	Stack size `group:"Checkers" placeholder:"SIZE" help:"Stack for one run, such as 8MiB (default: from the depth)."`
	reportFlags
	JUnit string `group:"Reports" name:"junit" placeholder:"FILE" predictor:"file" help:"Write JUnit XML."`
	encodingFlags
	Style keyword `group:"Encoding" enum:"subtyping,stepped,auto" default:"subtyping" help:"subtyping, stepped, or auto for the one that suits each checker and case."`
	fuelFlag
	spellingsFlag
	stepFlags
}

type reportFlags struct {
	JSON     bool   `group:"Reports" help:"Print JSON in place of the table."`
	HTML     string `group:"Reports" placeholder:"FILE" predictor:"file" help:"Write a page whose cells open the source and the tool's output."`
	Markdown string `group:"Reports" placeholder:"FILE" predictor:"file" help:"Write Markdown. Any FILE can be - for standard output."`
}

func (*checkCommand) Help() string {
	return "The exit status is 1 if a checker disagrees, 3 if none was conclusive, and otherwise 0.\n\n" +
		example("subc check palindromes abba abab --checker mypy,javac", "subc check anbn --all-up-to 4 --style auto")
}

type checkReport struct {
	Schema   int            `json:"schema"`
	Encoding lower.Encoding `json:"encoding,omitempty"`
	Pack     int            `json:"pack,omitempty"`
	Style    backends.Style `json:"style"`
	Cases    []compare.Case `json:"cases"`
}

func (cmd *checkCommand) Run(ctx context.Context, c *console) error {
	if err := refuseOverwrite(cmd.Source, cmd.HTML, cmd.Markdown, cmd.JUnit); err != nil {
		return err
	}
	style := backends.Style(cmd.Style)
	spellings := cmd.spellings(style)
	tools, err := cmd.find(ctx, form{style, spellings})
	if err != nil {
		return err
	}
	columns := checkers.Columns(tools, spellings)
	var languages []backends.Language
	for _, column := range columns {
		languages = append(languages, column.Language)
	}
	if err := cmd.check(style, languages...); err != nil {
		return err
	}
	in, err := cmd.load(ctx, c)
	if err != nil {
		return err
	}
	suite, err := cmd.suite(ctx, in)
	if err != nil {
		return err
	}
	bar := progress.Start(c.stderr, len(suite.Cases)*len(columns))
	options := compare.Options{Style: style, Spellings: spellings, Fuel: int(cmd.Fuel), Limits: cmd.limits(), Jobs: int(cmd.Jobs), Progress: bar.Advance}
	options.Limits.Stack = int64(cmd.Stack)
	err = compare.Check(ctx, suite, tools, options)
	bar.Stop()
	if err != nil {
		return err
	}
	return cmd.conclude(c, in, suite)
}

func (cmd *checkCommand) suite(ctx context.Context, in *pipeline.Problem) (*compare.Suite, error) {
	if !cmd.IllFormed {
		return cmd.solve(ctx, in)
	}
	suite, err := compare.IllFormed(in.Program)
	if err != nil {
		return nil, fmt.Errorf("--ill-formed: %s: %w", in.Name, err)
	}
	return suite, nil
}

func (cmd *checkCommand) conclude(c *console, in *pipeline.Problem, suite *compare.Suite) error {
	report := checkReport{Schema: jsonSchema, Pack: in.Pack(), Style: backends.Style(cmd.Style), Cases: suite.Cases}
	if in.Table != nil {
		report.Encoding = in.Table.Encoding
	}
	shown := render.Check{Name: in.Name, Suite: suite, Pack: in.Pack(), Style: report.Style}
	matrix := shown.Matrix()
	err := c.present(cmd.JSON, report, func() string { return shown.Text(c.stdout) },
		document{cmd.HTML, matrix.Page}, document{cmd.Markdown, matrix.Markdown},
		document{cmd.JUnit, func() (string, error) { return render.JUnit(in.Name, suite) }})
	if len(suite.Cases[0].Results) == 0 {
		c.say("The answer above is subc's own: %s.", noCheckers)
	}
	switch {
	case err != nil:
		return err
	case suite.Has(compare.Disagrees):
		return exitNegative
	case !suite.Has(compare.Agrees):
		return exitInconclusive
	default:
		return nil
	}
}

// load gathers the words of the command line, of --words and of --all-up-to.
func (cmd *checkCommand) load(ctx context.Context, c *console) (*pipeline.Problem, error) {
	cmd.illFormed = cmd.IllFormed
	file, err := c.open(ctx, cmd.Source, cmd.readingFlags)
	if err != nil {
		return nil, err
	}
	if cmd.Words != "" {
		listed, err := c.readWords(ctx, cmd.Words, cmd.Charset)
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

func (c *console) readWords(ctx context.Context, path, charset string) (words []string, err error) {
	var file *source.File
	if path == "-" {
		file, err = c.readStandardInput(ctx, charset)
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
			words, letters = append(words, append(slices.Clip(words[i]), letter)), letters+len(words[i])
		}
		if len(words) > mostWords || letters > mostLetters {
			return nil, fmt.Errorf("--all-up-to %d passes the limit of %d words or %d letters; the largest that fits is %d", *cmd.AllUpTo, mostWords, mostLetters, len(words[i]))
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
