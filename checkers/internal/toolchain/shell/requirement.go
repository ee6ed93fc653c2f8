package shell

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
)

// A Requirement is the runtime that a tool needs, and its oldest version.
type Requirement struct {
	name, oldest string
	// command prints the runtime's version, in a line that matches the pattern. A wrapper may print others.
	command []string
	pattern string
}

// Python asks for a version of it.
func Python(oldest string) Requirement {
	return Requirement{"Python", oldest, []string{"python3", "--version"}, `(?m)^Python ([\d.]+)`}
}

// Node asks for a version of it.
func Node(oldest string) Requirement {
	return Requirement{"Node", oldest, []string{"node", "--version"}, `(?m)^v([\d.]+)`}
}

// Java asks for a version of it.
func Java(oldest string) Requirement {
	return Requirement{"Java", oldest, []string{"java", "-version"}, `(?m)^\w+ version "([\d.]+)`}
}

// Check returns the exposure in which the runtime is the user's. It fails only
// on one that is there and too old: a client says the rest better.
func (r Requirement) Check(ctx context.Context) (Exposure, error) {
	found, _ := Shell{}.Settle(ctx, r.command, regexp.MustCompile(r.pattern), false)
	if found.Version != "" && CompareVersions(found.Version, r.oldest) < 0 {
		return Sealed, fmt.Errorf("it needs %s %s or later, and %s is %s", r.name, r.oldest, r.command[0], found.Version)
	}
	return found.Exposure, nil
}

var (
	numbersOfVersion = regexp.MustCompile(`^[\d.]*`)
	number           = regexp.MustCompile(`\d+`)
)

// CompareVersions orders them by the numbers with which they start.
func CompareVersions(a, b string) int {
	numbers := func(version string) (parts []int) {
		for _, digits := range number.FindAllString(numbersOfVersion.FindString(version), -1) {
			part, _ := strconv.Atoi(digits)
			parts = append(parts, part)
		}
		return parts
	}
	return slices.Compare(numbers(a), numbers(b))
}
