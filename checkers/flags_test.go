package checkers

import (
	"testing"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
)

func TestAFlagThatAReleaseLacksIsNamed(t *testing.T) {
	args := []string{"check", "--config-file=", "--python-version", "3.12", "--outputjson", "program.py"}
	for output, want := range map[string]string{
		"usage: mypy [-h]\nmypy: error: unrecognized arguments: --config-file=": "--config-file",
		"Unexpected option --outputjson.":                                       "--outputjson",
		"error: invalid value '3.12' for '--python-version <VERSION>'":          "--python-version 3.12",
		"'3.12' is not a supported Python version; specify 3.3, 3.4, etc.":      "--python-version 3.12",
		"panicked: unexpected argument in program.py":                           "",
		"Segmentation fault with --outputjson":                                  "",
	} {
		if got, _ := refusedFlag(args, &process.Exit{Code: 2, Stderr: output}, nil); got != want {
			t.Errorf("%s: got %q", output, got)
		}
	}
}
