package shell

import (
	"os"
	"path/filepath"
	"testing"
)

func TestOnlyNetworkSettingsReachAPackageClient(t *testing.T) {
	const kept = "[global]\nextra-index-url =\n    https://mirror.example/\n//mirror.example/:_authToken=t\n"
	path := filepath.Join(t.TempDir(), "pip.conf")
	if err := os.WriteFile(path, []byte(kept+"target =\n    /elsewhere\nuser = true\nglobal=true\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := networkSettings("/no/such/file", path); got != kept {
		t.Errorf("got %q", got)
	}
}
