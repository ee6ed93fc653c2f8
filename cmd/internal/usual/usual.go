// Package usual says where each language's usual checker goes wrong. It stands apart
// from package compile because the checkers do not build for a browser.
package usual

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/probe"
	"github.com/subtyping-machines/subc/cmd/internal/compile"
)

// Cutoffs lists those that give no sign.
func Cutoffs() (cutoffs []compile.Cutoff) {
	for _, tool := range checkers.Tools() {
		for _, spelling := range backends.Spellings() {
			if limit, _ := tool.Surveyed(backends.Subtyping, spelling); tool.Usual && probe.Failure(limit.Past).Silent() {
				cutoffs = append(cutoffs, compile.Cutoff{
					Tool:     tool.Title(),
					Language: tool.Language,
					Spelling: spelling,
					Depth:    limit.Depth,
					Past:     limit.Past,
				})
			}
		}
	}
	return cutoffs
}
