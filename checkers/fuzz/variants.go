package fuzz

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/subtyping-machines/subc/checkers/internal/judging/finding"
)

// Each spelling and each shard makes its own finding of a fault. The smallest stands for the fault, and the rest are its variants.
// Records name them all, so the variants are kept, in a folder of their own.

// readStored reads a finding or a variant from a campaign's folder.
func readStored(dir, id string) (*Finding, error) {
	stored, err := ReadFinding(filepath.Join(dir, findingsFolder, filepath.Base(id)))
	if errors.Is(err, fs.ErrNotExist) {
		if variant, variantErr := ReadFinding(filepath.Join(dir, variantsFolder, filepath.Base(id))); variantErr == nil {
			return variant, nil
		}
	}
	return stored, err
}

// faultOf is the same for the findings of one known cause, and for those without one that have the same case and verdict.
func faultOf(f *Finding) string {
	if f.Explanation != "" {
		return fmt.Sprintln(f.Checker, f.Version, finding.CauseKeyOf(f))
	}
	return fmt.Sprintln(f.Checker, f.Version, f.Style, f.Actual, f.Confirmation, cmp.Or(f.Table, f.ID))
}

// groupFindings lets the smallest finding of each fault stand for the rest.
func groupFindings(dir string, counts map[string]int) ([]Found, error) {
	others, err := readWitnesses(dir)
	if err != nil {
		return nil, err
	}
	var all []Found
	for id, count := range counts {
		stored, err := readStored(dir, id)
		if err != nil {
			return nil, err
		}
		all = append(all, Found{Finding: stored, Cases: count, Others: others[id]})
	}
	slices.SortFunc(all, compareFound)
	grouped := []Found{}
	places := map[string]int{}
	for _, found := range all {
		if place, isMet := places[faultOf(found.Finding)]; isMet {
			grouped[place].Cases += found.Cases
			grouped[place].Variants = append(grouped[place].Variants, found.ID)
		} else {
			places[faultOf(found.Finding)] = len(grouped)
			grouped = append(grouped, found)
		}
	}
	return grouped, nil
}

func compareFound(a, b Found) int {
	return cmp.Or(
		cmp.Compare(a.Checker, b.Checker),
		cmp.Compare(a.Version, b.Version),
		cmp.Compare(finding.CauseKeyOf(a.Finding), finding.CauseKeyOf(b.Finding)),
		compareSpellings(a.Spelling, b.Spelling),
		cmp.Compare(len(a.Table), len(b.Table)),
		cmp.Compare(a.ID, b.ID),
	)
}

// tidy leaves one finding for each fault in the findings of a campaign's folder.
func tidy(dir string) error {
	summary, err := Summarize(dir)
	if err != nil {
		return err
	}
	return setVariantsAside(dir, summary.Findings)
}

func setVariantsAside(dir string, findings []Found) error {
	for _, found := range findings {
		for _, id := range found.Variants {
			if err := setAside(dir, filepath.Base(id)); err != nil {
				return err
			}
		}
	}
	return nil
}

func setAside(dir, id string) error {
	if err := os.MkdirAll(filepath.Join(dir, variantsFolder), 0o755); err != nil {
		return err
	}
	from := filepath.Join(dir, findingsFolder, id)
	err := os.Rename(from, filepath.Join(dir, variantsFolder, id))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case errors.Is(err, fs.ErrExist):
		// An earlier run has set the same finding aside.
		return os.RemoveAll(from)
	default:
		return err
	}
}
