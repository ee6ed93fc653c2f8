package fuzz

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/google/renameio/v2"

	"github.com/subtyping-machines/subc/backends"
)

// A campaign's folder holds a folder for each finding and a record for each
// batch. No file in it is ever changed, and every name follows from content, so
// shards need no lock and their folders merge by copying.
const (
	findingsFolder = "findings"
	variantsFolder = "variants"
	recordsFolder  = "records"
	// recordSchema 3 has several findings for a case, and counts queries. Version 1 has only the declared spelling and the first generator.
	recordSchema = 3
)

// The entry of a case in a record is one of these, unless it is the IDs of findings, with spaces between.
const (
	agreed    = "agrees"
	pastLimit = "past-limit"
	// skipped is a case to which the spelling does not apply.
	skipped = "skipped"
)

// A setting is all that the result of a numbered case depends on.
type setting struct {
	Checker     string            `json:"checker"`
	Version     string            `json:"version"`
	Style       backends.Style    `json:"style"`
	IgnoreLimit bool              `json:"ignore_limit"`
	Seed        uint64            `json:"seed"`
	Spelling    backends.Spelling `json:"spelling"`
	Generator   int               `json:"generator"`
	// Detour marks the cases that a known refusal hid, put again in another form.
	Detour bool `json:"detour,omitempty"`
	// Features lists those that the user chose, with commas between.
	Features string `json:"features,omitempty"`
	// Build tells apart the files that the user named, which may all report one version.
	Build string `json:"build,omitempty"`
}

type record struct {
	Schema int `json:"schema"`
	setting
	Cases map[int]string `json:"cases"`
	// Queries counts those that were put, for each case that has several.
	Queries map[int]int `json:"queries,omitempty"`
	// Unusable and Changed are the tally's.
	Unusable string `json:"unusable,omitempty"`
	Changed  bool   `json:"changed,omitempty"`
}

func newRecord(of setting) record {
	return record{Schema: recordSchema, setting: of, Cases: map[int]string{}, Queries: map[int]int{}}
}

// records holds what became of each case.
type records map[setting]record

func (all records) add(r record) {
	merged, met := all[r.setting]
	if !met {
		merged = newRecord(r.setting)
	}
	maps.Copy(merged.Cases, r.Cases)
	maps.Copy(merged.Queries, r.Queries)
	merged.Unusable = cmp.Or(r.Unusable, merged.Unusable)
	merged.Changed = merged.Changed || r.Changed
	all[r.setting] = merged
}

func (r record) write(dir string) error { return writeByContent(filepath.Join(dir, recordsFolder), r) }

func writeByContent(folder string, value any) error {
	data, err := json.Marshal(value)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	digest := sha256.Sum256(data)
	return renameio.WriteFile(filepath.Join(folder, fmt.Sprintf("%x.json", digest[:8])), data, 0o644)
}

func readJSON(path string, into any) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, into); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// jsonFiles lists the finished files of a folder that need not exist.
func jsonFiles(folder string) (paths []string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".json") && !strings.HasPrefix(entry.Name(), ".") {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths, nil
}

// readRecords returns what became of each case so far.
func readRecords(dir string) (records, error) {
	paths, err := jsonFiles(filepath.Join(dir, recordsFolder))
	if err != nil {
		return nil, err
	}
	all := records{}
	for _, path := range paths {
		var r record
		if err := readJSON(path, &r); err != nil {
			return nil, err
		}
		if r.Schema < 1 || r.Schema > recordSchema || r.Generator > LatestGenerator {
			return nil, fmt.Errorf("%s: it is not a record that this release or an earlier one wrote", path)
		}
		r.Spelling = cmp.Or(r.Spelling, backends.Declared)
		r.Generator = max(r.Generator, 1)
		all.add(r)
	}
	return all, nil
}

// Merge copies the records and findings of shards' folders into dir.
func Merge(dir string, shards ...string) error {
	for _, shard := range shards {
		records, err := readRecords(shard)
		if err != nil {
			return err
		}
		if _, err := os.Stat(filepath.Join(shard, recordsFolder)); err != nil {
			return fmt.Errorf("%s is not a folder that fuzz wrote: %w", shard, err)
		}
		summary, err := Summarize(shard)
		if err != nil {
			return err
		}
		for _, found := range summary.Findings {
			for _, id := range append(found.Variants, found.ID) {
				if err := copyFinding(id, shard, dir); err != nil {
					return err
				}
			}
		}
		witnesses, err := readWitnesses(shard)
		if err == nil && len(witnesses) > 0 {
			err = writeByContent(filepath.Join(dir, witnessesFolder), witnesses)
		}
		if err != nil {
			return err
		}
		for _, r := range records {
			if err := r.write(dir); err != nil {
				return err
			}
		}
	}
	return tidy(dir)
}

func copyFinding(id, from, to string) error {
	finding, err := readStored(from, id)
	if err == nil {
		_, err = finding.Write(filepath.Join(to, findingsFolder))
	}
	return err
}
