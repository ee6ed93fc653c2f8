package checkers

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A requirement is the runtime that a tool needs, and its oldest version.
type requirement struct {
	name, oldest string
	// command prints the runtime's version, in a line that matches the pattern. A wrapper may print others.
	command []string
	pattern string
}

func python(oldest string) requirement {
	return requirement{"Python", oldest, []string{"python3", "--version"}, `(?m)^Python ([\d.]+)`}
}

func node(oldest string) requirement {
	return requirement{"Node", oldest, []string{"node", "--version"}, `(?m)^v([\d.]+)`}
}

func java(oldest string) requirement {
	return requirement{"Java", oldest, []string{"java", "-version"}, `(?m)^\w+ version "([\d.]+)`}
}

// check returns the exposure in which the runtime is the user's. It fails only
// on one that is there and too old: a client says the rest better.
func (r requirement) check(ctx context.Context) (exposure, error) {
	numbers := func(version string) (parts []int) {
		for part := range strings.SplitSeq(version, ".") {
			number, _ := strconv.Atoi(part)
			parts = append(parts, number)
		}
		return parts
	}
	found, _ := settle(ctx, r.command, regexp.MustCompile(r.pattern), false)
	if found.version != "" && slices.Compare(numbers(found.version), numbers(r.oldest)) < 0 {
		return sealed, fmt.Errorf("it needs %s %s or later, and %s is %s", r.name, r.oldest, r.command[0], found.version)
	}
	return found.exposure, nil
}
