package checkers

import (
	"cmp"
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/checkers/internal/process"
)

// An exposure is how much of the user's surroundings a program is run in. A version manager's
// shim, or a tool that lives in the home folder, needs some; settle finds out how much.
type exposure int

const (
	// sealed is a temporary folder as the home, and only the variables that find a runtime.
	sealed exposure = iota
	// atHome is the user's home and variables, less the settings of checkers and their runtimes.
	atHome
	// inProject is that, in a temporary folder inside the current one, where a project's choice of versions holds.
	inProject
)

var (
	// Hosts without ICU need the last.
	toFindRuntimes = regexp.MustCompile(`^(PATH|PYTHONUSERBASE|JAVA_HOME|DOTNET_ROOT(_\w+)?|DOTNET_SYSTEM_GLOBALIZATION_INVARIANT)=`)
	// A tool's own variables start with its name, and are not listed here.
	ofRuntimes = regexp.MustCompile(`^(PYTHON\w+|VIRTUAL_ENV|CONDA_PREFIX|NODE_(OPTIONS|PATH|DEBUG)|\w*JAVAC?_\w*OPT\w*|CLASSPATH|` +
		`(MONO|DOTNET|COMPlus|RUST|RAYON|PIP|(?i:NPM_CONFIG)|LC)_\w+|GO(GC|MEMLIMIT|DEBUG)|LANGUAGE|(FORCE_|CLI)COLOR\w*|GITHUB_ACTIONS)=`)
)

// isSetting reports whether a variable, or an entry of the user's folder of settings, is a checker's own.
func isSetting(tools []*Tool, name string) bool {
	return slices.ContainsFunc(tools, func(t *Tool) bool {
		rest, found := strings.CutPrefix(strings.ToLower(name), t.Name)
		return found && (rest == "" || rest[0] == '_' || strings.HasPrefix(rest, "path"))
	})
}

// A call is a command, and what it is given.
type call struct {
	process.Command
	exposure exposure
	// files go into its folder, and passing says which more variables reach it.
	files   map[string]string
	passing func(variable string) bool
}

// environment gives a child a fixed locale. If it is sealed, the folder is its home.
func (c call) environment(dir string) ([]string, error) {
	var tools []*Tool
	if c.exposure != sealed {
		tools = Tools()
	}
	env := slices.DeleteFunc(os.Environ(), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		passes := toFindRuntimes.MatchString(variable) || c.passing != nil && c.passing(variable)
		return !passes && (c.exposure == sealed || ofRuntimes.MatchString(variable) || isSetting(tools, name))
	})
	own, settings := []string{"TMPDIR", "XDG_CONFIG_DIRS"}, dir
	if c.exposure == sealed {
		own = append(own, "HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME")
	} else {
		settings = filepath.Join(dir, ".config")
		if err := mirrorSettings(settings, tools); err != nil {
			return nil, err
		}
	}
	for _, name := range own {
		env = append(env, name+"="+dir)
	}
	locale := process.Locale()
	env = append(env, "XDG_CONFIG_HOME="+settings, "LC_ALL="+locale, "LANG="+locale, "NO_COLOR=1", "TERM=dumb")
	return slices.Concat(env, jvmWithin(thisHost()), c.Env), nil
}

// mirrorSettings makes a folder that is the user's folder of settings, but for the checkers' own.
func mirrorSettings(mirror string, tools []*Tool) error {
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

// run runs the command in a fresh folder that holds its files, unless it names a folder of its own.
func (c call) run(ctx context.Context) (exit *process.Exit, err error) {
	parent, prefix := "", "subc-"
	if c.exposure == inProject {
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
	for name, content := range c.files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			return nil, err
		}
	}
	if c.Env, err = c.environment(dir); err != nil {
		return nil, err
	}
	// The user's soft limit on the stack is not heard either.
	const usualStack = 8 << 20
	c.Dir, c.Stack = cmp.Or(c.Dir, dir), cmp.Or(c.Stack, usualStack)
	if exit, err = process.Run(ctx, c.Command); err != nil {
		return nil, err
	}
	hideFolder := strings.NewReplacer(dir+string(filepath.Separator), "")
	exit.Stdout, exit.Stderr = hideFolder.Replace(exit.Stdout), hideFolder.Replace(exit.Stderr)
	return exit, nil
}
