package names

import (
	"strings"

	"github.com/agnivade/levenshtein"
)

// Nearest returns the candidate that a word is most likely a slip for, or "" if none is near.
func Nearest(word string, candidates []string) string {
	const longestName = 64
	if len(word) > longestName {
		return ""
	}
	best, bestDistance := "", min(len(word)/4+1, 2)+1
	for _, candidate := range candidates {
		if candidate == word || len(candidate) > longestName {
			continue
		}
		distance := levenshtein.ComputeDistance(strings.ToLower(word), strings.ToLower(candidate))
		if isTransposition(word, candidate) {
			distance = 1
		}
		if distance < bestDistance && distance < max(1, min(len(word), len(candidate))) {
			best, bestDistance = candidate, distance
		}
	}
	return best
}

func isTransposition(a, b string) bool {
	for i := 0; len(a) == len(b) && i+1 < len(a); i++ {
		if a[i] != b[i] {
			return a[i] == b[i+1] && a[i+1] == b[i] && a[i+2:] == b[i+2:]
		}
	}
	return false
}
