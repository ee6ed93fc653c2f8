package probe

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
)

// method changes whenever the shapes or the backends' spelling could move a
// limit. What was cached under another is not read.
const method = 2

// A record is a cached limit.
type record struct {
	Version string `json:"version"`
	Limit   Limit  `json:"limit"`
}

// recordPath tells builds apart by their file, since a branch and a release can report the same version.
func recordPath(checker *checkers.Checker, options Options) (string, error) {
	cache, err := checkers.CacheDir()
	if err != nil {
		return "", err
	}
	info, err := os.Stat(checker.Path)
	if err != nil {
		return "", err
	}
	style := cmp.Or(options.Style, backends.Subtyping)
	spelling := cmp.Or(options.Spelling, backends.Declared)
	key := sha256.Sum256(fmt.Append(nil, checker.Path, info.Size(), info.ModTime().UnixNano(), style, spelling))
	return filepath.Join(cache, fmt.Sprint("limits-", method), fmt.Sprintf("%s-%x.json", checker.Tool.Name, key[:8])), nil
}

func load(checker *checkers.Checker, options Options) (record, bool) {
	var cached record
	path, err := recordPath(checker, options)
	if err != nil {
		return cached, false
	}
	data, err := os.ReadFile(path)
	return cached, err == nil && json.Unmarshal(data, &cached) == nil && cached.Limit.Depth > 0 && cached.Version == versionOf(checker)
}

// store does its best: without a cache the limit is only measured again.
func (s *search) store() {
	// A checker that fails at once may only be broken or overloaded today.
	if s.Depth == 0 || s.hindrance != "" {
		return
	}
	path, err := recordPath(s.checker, s.Options)
	if err != nil || os.MkdirAll(filepath.Dir(path), 0o755) != nil {
		return
	}
	if data, err := json.Marshal(record{versionOf(s.checker), s.Limit}); err == nil {
		_ = renameio.WriteFile(path, data, 0o644)
	}
}

func versionOf(checker *checkers.Checker) string {
	version, _ := checker.Version(context.Background())
	return version
}
