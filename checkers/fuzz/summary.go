package fuzz

import (
	"cmp"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/finding"
)

// A Summary is the state of a campaign's folder.
type Summary struct {
	Checkers []Tally `json:"checkers"`
	Findings []Found `json:"findings"`
	// Baseline and Better are set by Against. Findings then holds what is worse.
	Baseline string  `json:"baseline,omitempty"`
	Better   []Found `json:"better,omitempty"`
	// Interrupted says that the campaign was stopped before its end.
	Interrupted bool `json:"interrupted,omitempty"`
}

// IsClean reports whether a known cause excuses every finding, and no build has lost a spelling.
func (s *Summary) IsClean() bool {
	return !slices.ContainsFunc(s.Findings, func(found Found) bool { return !found.IsExcused() }) &&
		!slices.ContainsFunc(s.Checkers, func(tally Tally) bool { return tally.Changed })
}

// A Tally counts one checker's cases in one spelling.
type Tally struct {
	Checker  string            `json:"checker"`
	Version  string            `json:"version"`
	Spelling backends.Spelling `json:"spelling"`
	// Build tells apart the files that the user named.
	Build  string `json:"build,omitempty"`
	Cases  int    `json:"cases"`
	Agreed int    `json:"agreed"`
	// PastLimit counts the cases that were too deep for the checker, and were not put to it.
	PastLimit int `json:"past_limit"`
	Failed    int `json:"failed"`
	// Skipped counts the cases to which the spelling does not apply.
	Skipped int `json:"skipped"`
	// Rerouted counts the failed cases that a known refusal hid, and that got an answer in another form.
	Rerouted int `json:"rerouted"`
	// Queries counts those that were put to the checker. A case of generator 3 has several.
	Queries int `json:"queries"`
	// Unusable says why no case was put to the checker in this spelling, if none could be.
	Unusable string `json:"unusable,omitempty"`
	// Changed says that this is a failure, since the checker is no older than the pinned release.
	Changed bool `json:"changed,omitempty"`
}

// Found is a finding and the number of cases that shrank to it or to a variant.
type Found struct {
	*Finding
	Cases int `json:"cases"`
	// Variants lists the other findings of the same fault, which are in the folder "variants".
	Variants []string `json:"variants,omitempty"`
	// Others holds what the campaign's other checkers say of the case.
	Others []Witness `json:"others,omitempty"`
}

// Summarize reads a campaign's folder.
func Summarize(dir string) (*Summary, error) {
	records, err := readRecords(dir)
	if err != nil {
		return nil, err
	}
	return summarize(dir, records)
}

func summarize(dir string, all records) (summary *Summary, err error) {
	tallies, counts := map[Tally]Tally{}, map[string]int{}
	for s, r := range all {
		key := Tally{Checker: s.Checker, Version: s.Version, Spelling: s.Spelling, Build: s.Build}
		tally := cmp.Or(tallies[key], key)
		for number, entry := range r.Cases {
			switch {
			case number == probeNumber:
			case s.Detour:
				tally.countDetour(entry)
			default:
				tally.count(entry, cmp.Or(r.Queries[number], 1))
			}
			for _, id := range findingsIn(entry) {
				counts[id]++
			}
		}
		tally.Unusable = cmp.Or(tally.Unusable, r.Unusable)
		tally.Changed = tally.Changed || r.Changed
		if tally.Cases > 0 {
			tally.Unusable, tally.Changed = "", false
		}
		tallies[key] = tally
	}
	summary = &Summary{Checkers: slices.AppendSeq([]Tally{}, maps.Values(tallies))}
	slices.SortFunc(summary.Checkers, func(a, b Tally) int {
		return cmp.Or(
			cmp.Compare(a.Checker, b.Checker),
			cmp.Compare(a.Version, b.Version),
			cmp.Compare(a.Build, b.Build),
			compareSpellings(a.Spelling, b.Spelling),
		)
	})
	summary.Findings, err = groupFindings(dir, counts)
	return summary, err
}

func findingsIn(entry string) []string {
	if entry == agreed || entry == pastLimit || entry == skipped {
		return nil
	}
	return strings.Fields(entry)
}

// count adds a case by its entry in a record.
func (t *Tally) count(entry string, queries int) {
	t.Cases++
	switch entry {
	case pastLimit:
		t.PastLimit++
	case skipped:
		t.Skipped++
	case agreed:
		t.Agreed++
		t.Queries += queries
	default:
		t.Failed++
		t.Queries += queries
	}
}

// countDetour notes whether a case, which is counted already, got an answer in another form.
func (t *Tally) countDetour(entry string) {
	refusedAgain := strings.Contains(entry, "-"+string(checkers.Refused)+"-")
	if entry != pastLimit && entry != skipped && !refusedAgain {
		t.Rerouted++
	}
}

func compareSpellings(a, b backends.Spelling) int {
	return slices.Index(backends.Spellings(), a) - slices.Index(backends.Spellings(), b)
}

// FindingsIn lists those of a campaign's folder, or returns nil for any other path.
// Of a known cause it lists one, unless the folder has no records.
func FindingsIn(dir string) ([]*Finding, error) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, nil //nolint:nilerr // It is for the caller to say what else the path is.
	}
	all, err := readRecords(dir)
	if err != nil {
		return nil, err
	}
	if len(all) == 0 {
		return everyFindingIn(dir)
	}
	summary, err := summarize(dir, all)
	if err != nil {
		return nil, err
	}
	findings := []*Finding{}
	for _, found := range summary.Findings {
		findings = append(findings, found.Finding)
	}
	return findings, nil
}

func everyFindingIn(dir string) (findings []*Finding, err error) {
	paths, _ := filepath.Glob(filepath.Join(dir, findingsFolder, "*", finding.RecordName))
	for _, path := range paths {
		stored, err := ReadFinding(filepath.Dir(path))
		if err != nil {
			return nil, err
		}
		findings = append(findings, stored)
	}
	return findings, nil
}
