package checkers

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/subtyping-machines/subc/checkers/internal/process"
)

// A requirement is the runtime that a tool needs, and its oldest version.
type requirement struct {
	name, oldest string
	// command prints the runtime's version.
	command []string
}

func python(oldest string) requirement {
	return requirement{"Python", oldest, []string{"python3", "--version"}}
}

func node(oldest string) requirement {
	return requirement{"Node", oldest, []string{"node", "--version"}}
}

func java(oldest string) requirement {
	return requirement{"Java", oldest, []string{"java", "-version"}}
}

var versionNumber = regexp.MustCompile(`\d+(\.\d+)*`)

// check fails only on a runtime that is there and too old. A client says the rest better.
func (r requirement) check(ctx context.Context) error {
	numbers := func(version string) (parts []int) {
		for part := range strings.SplitSeq(version, ".") {
			number, _ := strconv.Atoi(part)
			parts = append(parts, number)
		}
		return parts
	}
	output, _ := ask(ctx, r.command...)
	if found := versionNumber.FindString(output); found != "" && slices.Compare(numbers(found), numbers(r.oldest)) < 0 {
		return fmt.Errorf("it needs %s %s or later, and %s is %s", r.name, r.oldest, r.command[0], found)
	}
	return nil
}

// ask runs a quick command alone, and returns all that it prints.
func ask(ctx context.Context, args ...string) (string, error) {
	if _, err := exec.LookPath(args[0]); err != nil {
		return "", err
	}
	exit, err := runAlone(ctx, process.Command{Args: args, Timeout: 30 * time.Second}, nil)
	if err != nil {
		return "", err
	}
	return exit.Stdout + exit.Stderr, nil
}
