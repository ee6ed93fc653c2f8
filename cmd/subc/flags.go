package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir/lower"
)

type encodingFlags struct {
	Encoding keyword `group:"Encoding" enum:"auto,${encodings}" default:"auto" placeholder:"NAME" help:"How the tape becomes types: realtime, compact or grigore (default: realtime, or compact for a source that needs it)."`
	Pack     packing `group:"Encoding" placeholder:"K|auto" help:"Put K tape cells into one class, so that a checker recurses about K times less deep (default: 1)."`
}

type stepFlags struct {
	MaxSteps count `default:"${steps}" placeholder:"N" help:"Give up after N steps of a machine, or N deductions of a class table (default 100 million)."`
	MaxCells count `placeholder:"N" help:"Give up on a tape of more than N cells, or a query of more than N symbols (default 67 million)."`
}

type limitFlags struct {
	Timeout duration `group:"Checkers" placeholder:"TIME" help:"Time for one run of a checker, such as 30s (default: from the depth)."`
	Memory  size     `group:"Checkers" placeholder:"SIZE" help:"Memory for one run, such as 4GiB (default: a third of all, at least 4GiB)."`
}

func (f limitFlags) limits() checkers.Limits {
	return checkers.Limits{Timeout: time.Duration(f.Timeout), Memory: int64(f.Memory)}
}

type jobsFlag struct {
	Jobs count `group:"Checkers" short:"j" placeholder:"N" help:"Processes at once (default: as many as there are CPUs and memory for)."`
}

// A keyword is one of a flag's fixed values, typed in any case.
type keyword string

func (k *keyword) UnmarshalText(text []byte) error { //nolint:unparam // It is an encoding.TextUnmarshaler.
	*k = keyword(strings.ToLower(strings.TrimSpace(string(text))))
	return nil
}

// unlessAuto is the keyword, or "" if it leaves the choice to subc.
func (k keyword) unlessAuto() string {
	if k == "auto" {
		return ""
	}
	return string(k)
}

// A count is a number from 1 up. Zero means that its flag was not given.
type count int64

func (c *count) UnmarshalText(text []byte) error {
	number, err := strconv.ParseInt(strings.ReplaceAll(string(text), "_", ""), 10, 64)
	if err != nil || number < 1 {
		return fmt.Errorf("expected a whole number from 1 up, not %q", text)
	}
	*c = count(number)
	return nil
}

// A packing is a block size or lower.AutoPack.
type packing int

func (p *packing) UnmarshalText(text []byte) error {
	if strings.EqualFold(string(text), "auto") {
		*p = lower.AutoPack
		return nil
	}
	var cells count
	if cells.UnmarshalText(text) != nil {
		return fmt.Errorf(`expected "auto" or a whole number from 1 up, not %q`, text)
	}
	*p = packing(cells)
	return nil
}

// A duration is a time, in seconds if it has no unit.
type duration time.Duration

func (d *duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(strings.ToLower(string(text)))
	if err != nil {
		parsed, err = time.ParseDuration(string(text) + "s")
	}
	if err != nil || parsed <= 0 {
		return fmt.Errorf("expected a time such as 30s or 5m, not %q", text)
	}
	*d = duration(parsed)
	return nil
}

// A size is a number of bytes.
type size int64

var sizeText = regexp.MustCompile(`^(\d{1,7}(?:\.\d+)?) ?([KMG])(?:I?B)?$`)

func (s *size) UnmarshalText(text []byte) error {
	if match := sizeText.FindStringSubmatch(strings.ToUpper(string(text))); match != nil {
		number, _ := strconv.ParseFloat(match[1], 64)
		*s = size(number * float64(int64(1)<<(10+10*strings.Index("KMG", match[2]))))
		if *s > 0 {
			return nil
		}
	}
	return fmt.Errorf("expected a size such as 512MiB or 4GiB, not %q", text)
}
