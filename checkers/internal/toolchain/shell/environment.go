// Package shell runs a tool or a package client as the user's shell would find it, and deaf to the user's settings.
package shell

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
)

// An Exposure is how much of the user's surroundings a program is run in. A version manager's
// shim, or a tool that lives in the home folder, needs some; Settle finds out how much.
type Exposure int

// The exposures.
const (
	// Sealed is a temporary folder as the home, and only the variables that find a runtime.
	Sealed Exposure = iota
	// AtHome is the user's home and variables, less the settings of checkers and their runtimes.
	AtHome
	// InProject is that, in a temporary folder inside the current one, where a project's choice of versions holds.
	InProject
)

var (
	// Hosts without ICU need the last.
	toFindRuntimes = regexp.MustCompile(`^(PATH|PYTHONUSERBASE|JAVA_HOME|DOTNET_ROOT(_\w+)?|DOTNET_SYSTEM_GLOBALIZATION_INVARIANT)=`)
	// A tool's own variables start with its name, and are not listed here.
	ofRuntimes = regexp.MustCompile(`^(PYTHON\w+|VIRTUAL_ENV|CONDA_PREFIX|NODE_(OPTIONS|PATH|DEBUG)|\w*JAVAC?_\w*OPT\w*|CLASSPATH|` +
		`(MONO|DOTNET|COMPlus|RUST|RAYON|PIP|(?i:NPM_CONFIG)|LC)_\w+|GO(GC|MEMLIMIT|DEBUG)|LANGUAGE|(FORCE_|CLI)COLOR\w*|GITHUB_ACTIONS)=`)
)

// isSetting reports whether a variable, or an entry of the user's folder of settings, is a checker's own.
func isSetting(tools []string, name string) bool {
	return slices.ContainsFunc(tools, func(tool string) bool {
		rest, found := strings.CutPrefix(strings.ToLower(name), tool)
		return found && (rest == "" || rest[0] == '_' || strings.HasPrefix(rest, "path"))
	})
}

// A Shell names the checkers whose own settings are to be kept from a command.
type Shell struct{ Checkers []string }

// A Call is a command, and what it is given.
type Call struct {
	process.Command
	Shell
	Exposure Exposure
	// Files go into its folder, and passing says which more variables reach it.
	Files   map[string]string
	passing func(variable string) bool
}

// environment gives a child a fixed locale. If it is sealed, the folder is its home.
func (c Call) environment(dir string) ([]string, error) {
	env := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		passes := toFindRuntimes.MatchString(variable) || c.passing != nil && c.passing(variable)
		return !passes && (c.Exposure == Sealed || ofRuntimes.MatchString(variable) || isSetting(c.Checkers, name))
	})
	own, settings := []string{"TMPDIR", "XDG_CONFIG_DIRS"}, dir
	if c.Exposure == Sealed {
		own = append(own, "HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME")
	} else {
		settings = filepath.Join(dir, ".config")
		if err := mirrorSettings(settings, c.Checkers); err != nil {
			return nil, err
		}
	}
	for _, name := range own {
		env = append(env, name+"="+dir)
	}
	locale := process.Locale()
	env = append(env, "XDG_CONFIG_HOME="+settings, "LC_ALL="+locale, "LANG="+locale, "NO_COLOR=1", "TERM=dumb")
	return slices.Concat(env, jvmWithin(process.ThisHost()), c.Env), nil
}

// mirrorSettings makes a folder that is the user's folder of settings, but for the checkers' own.
func mirrorSettings(mirror string, tools []string) error {
	home, _ := os.UserHomeDir()
	settings := cmp.Or(os.Getenv("XDG_CONFIG_HOME"), filepath.Join(home, ".config"))
	entries, _ := os.ReadDir(settings)
	err := os.Mkdir(mirror, 0o700)
	for _, entry := range entries {
		if err == nil && !isSetting(tools, entry.Name()) {
			err = os.Symlink(filepath.Join(settings, entry.Name()), filepath.Join(mirror, entry.Name()))
		}
	}
	return err
}

// Run runs the command in a fresh folder that holds its files, unless it names a folder of its own.
func (c Call) Run(ctx context.Context) (exit *process.Exit, err error) {
	parent, prefix := "", "subc-"
	if c.Exposure == InProject {
		parent, prefix = ".", ".subc-"
	}
	dir, err := os.MkdirTemp(parent, prefix)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	if dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	for name, content := range c.Files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			return nil, err
		}
	}
	if c.Env, err = c.environment(dir); err != nil {
		return nil, err
	}
	// The user's soft limit on the stack is not heard either.
	const usualStack = 8 << 20
	c.Dir = cmp.Or(c.Dir, dir)
	c.Stack = cmp.Or(c.Stack, usualStack)
	if exit, err = process.Run(ctx, c.Command); err != nil {
		return nil, err
	}
	hideFolder := strings.NewReplacer(dir+string(filepath.Separator), "")
	exit.Stdout = hideFolder.Replace(exit.Stdout)
	exit.Stderr = hideFolder.Replace(exit.Stderr)
	return exit, nil
}

// jvmWithin returns the variables that let any JVM start under a limit on address space, of which it would map gigabytes unasked.
func jvmWithin(host process.Host) []string {
	if host.AddressSpace == 0 {
		return nil
	}
	return []string{"JAVA_TOOL_OPTIONS=-Xmx256m -XX:CompressedClassSpaceSize=128m -XX:ReservedCodeCacheSize=64m", "MALLOC_ARENA_MAX=1"}
}
