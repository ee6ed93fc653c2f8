package export

import (
	"regexp"
	"strconv"
	"testing"
)

func TestARangeOfLinesMatchesJustItsNumbers(t *testing.T) {
	for _, bounds := range [][2]int{{1, 1}, {7, 13}, {10, 19}, {98, 200}, {100, 1099}} {
		pattern := regexp.MustCompile("^" + numbersFrom(bounds[0], bounds[1]) + "$")
		for number := range 1200 {
			if within := bounds[0] <= number && number <= bounds[1]; pattern.MatchString(strconv.Itoa(number)) != within {
				t.Errorf("%s is wrong on %d", pattern, number)
			}
		}
	}
}
