package render

import (
	"encoding/xml"
	"fmt"

	"github.com/subtyping-machines/subc/checkers/compare"
)

type junitSuite struct {
	Name     string      `xml:"name,attr"`
	Tests    int         `xml:"tests,attr"`
	Failures int         `xml:"failures,attr"`
	Errors   int         `xml:"errors,attr"`
	Skipped  int         `xml:"skipped,attr"`
	Cases    []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name       string          `xml:"name,attr"`
	ClassName  string          `xml:"classname,attr"`
	Time       string          `xml:"time,attr"`
	Properties []junitProperty `xml:"properties>property"`
	Failure    *junitMessage   `xml:"failure"`
	Skipped    *junitMessage   `xml:"skipped"`
}

type junitProperty struct {
	Name  string `xml:"name,attr"`
	Value string `xml:"value,attr"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
	Detail  string `xml:",chardata"`
}

// JUnit has a suite for each checker and spelling. A disagreement is a failure, and an inconclusive result is skipped.
func JUnit(name string, suite *compare.Suite) (string, error) {
	suites := make([]junitSuite, len(suite.Cases[0].Results))
	for _, c := range suite.Cases {
		for i, result := range c.Results {
			into := &suites[i]
			into.Name = spelt(result.Checker, result.Spelling)
			into.Tests++
			test := junitCase{
				Name:      fmt.Sprintf("%s %q", name, c.Input),
				ClassName: into.Name,
				Time:      fmt.Sprintf("%.3f", result.Seconds/float64(max(result.Batch, 1))),
			}
			test.Properties = []junitProperty{{"style", string(result.Style)}, {"spelling", string(result.Spelling)}}
			message := fmt.Sprintf("expected %s, got %s: %s", c.Expected, result.Verdict, result.Note)
			switch result.Status {
			case compare.Disagrees:
				into.Failures++
				test.Failure = &junitMessage{message, result.Output}
			case compare.Inconclusive:
				into.Skipped++
				test.Skipped = &junitMessage{Message: message}
			case compare.Agrees:
			}
			into.Cases = append(into.Cases, test)
		}
	}
	text, err := xml.MarshalIndent(struct {
		XMLName xml.Name     `xml:"testsuites"`
		Suites  []junitSuite `xml:"testsuite"`
	}{Suites: suites}, "", "  ")
	return xml.Header + string(text) + "\n", err
}
