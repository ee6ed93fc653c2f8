package checkers

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/subtyping-machines/subc/checkers/internal/process"
)

// A child's environment is built from a list of what may pass. All else could
// configure a tool, and no list of such variables would be complete.

// toFindRuntimes says where Python, Java, Node and .NET are, also behind a
// version manager's shims. Hosts without ICU need the last.
var toFindRuntimes = regexp.MustCompile(`^(PATH|JAVA_HOME|DOTNET_ROOT(_\w+)?|PYENV_(ROOT|VERSION)|(ASDF|MISE)_DATA_DIR|VOLTA_HOME|DOTNET_SYSTEM_GLOBALIZATION_INVARIANT)=`)

// The settings with which pip and npm reach a mirror, as variables and in their files.
const (
	pipNetwork = `(extra[_-])?index[_-]url|no[_-]index|find[_-]links|trusted[_-]host|(client[_-])?cert|proxy|(default[_-])?timeout|retries`
	npmNetwork = `(.*:)?(registry|_auth|_authtoken|username|_password|certfile|keyfile)|(https?[_-])?proxy|noproxy|ca|cafile|strict[_-]ssl`
)

var (
	toReachRegistries = regexp.MustCompile(`^(?i:(https?|all|no)_proxy|SSL_CERT_(FILE|DIR)|(REQUESTS|CURL)_CA_BUNDLE|NODE_EXTRA_CA_CERTS|NETRC|MAVEN_OPTS|` +
		`PIP_(` + pipNetwork + `)|NPM_CONFIG_(` + npmNetwork + `))=`)
	networkSetting = regexp.MustCompile(`^(?i:\[\w+\]|(` + pipNetwork + `|` + npmNetwork + `)\s*[=:])`)
)

// environment gives a child the folder as its home, and a fixed locale.
func environment(home string, passing ...*regexp.Regexp) []string {
	passing = append(passing, toFindRuntimes)
	env := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return !slices.ContainsFunc(passing, func(allowed *regexp.Regexp) bool { return allowed.MatchString(variable) })
	})
	for _, name := range []string{"HOME", "TMPDIR", "XDG_CONFIG_HOME", "XDG_CONFIG_DIRS", "XDG_CACHE_HOME", "XDG_DATA_HOME"} {
		env = append(env, name+"="+home)
	}
	return append(env, "LC_ALL=C.UTF-8", "LANG=C.UTF-8", "NO_COLOR=1", "TERM=dumb")
}

// runAlone runs a command in a fresh folder that holds the given files and is also its home.
func runAlone(ctx context.Context, command process.Command, files map[string]string, passing ...*regexp.Regexp) (exit *process.Exit, err error) {
	dir, err := os.MkdirTemp("", "subc-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	if dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			return nil, err
		}
	}
	// The user's soft limit on the stack is not heard either.
	const usualStack = 8 << 20
	command.Dir, command.Env, command.Stack = dir, append(environment(dir, passing...), command.Env...), cmp.Or(command.Stack, usualStack)
	if exit, err = process.Run(ctx, command); err != nil {
		return nil, err
	}
	hideFolder := strings.NewReplacer(dir+string(filepath.Separator), "")
	exit.Stdout, exit.Stderr = hideFolder.Replace(exit.Stdout), hideFolder.Replace(exit.Stderr)
	return exit, nil
}

// runClient runs a package client alone, with the user's proxies and mirrors and nothing else of theirs.
func runClient(ctx context.Context, args []string, given map[string]string) (*process.Exit, error) {
	home, _ := os.UserHomeDir()
	config, _ := os.UserConfigDir()
	netrc, _ := os.ReadFile(filepath.Join(home, ".netrc"))
	files := map[string]string{
		".netrc":   string(netrc),
		".npmrc":   networkSettings(cmp.Or(os.Getenv("NPM_CONFIG_USERCONFIG"), filepath.Join(home, ".npmrc"))),
		"pip.conf": networkSettings(os.Getenv("PIP_CONFIG_FILE"), filepath.Join(config, "pip", "pip.conf"), filepath.Join(home, ".config", "pip", "pip.conf"), filepath.Join(home, ".pip", "pip.conf")),
	}
	maps.Copy(files, given)
	return runAlone(ctx, process.Command{Args: args, Env: []string{"PIP_CONFIG_FILE=pip.conf"}, Timeout: 15 * time.Minute}, files, toReachRegistries)
}

// networkSettings returns the first of the files that exists, less all that is not about the network.
func networkSettings(paths ...string) string {
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			continue
		}
		var kept strings.Builder
		keeping := false
		for line := range strings.Lines(string(text)) {
			// An indented line goes on with the setting above it.
			if line[0] != ' ' && line[0] != '\t' {
				keeping = networkSetting.MatchString(line)
			}
			if keeping {
				kept.WriteString(line)
			}
		}
		return kept.String()
	}
	return ""
}
