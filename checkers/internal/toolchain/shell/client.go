package shell

import (
	"cmp"
	"context"
	"maps"
	"os"
	"os/user"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
)

// The settings with which pip and npm reach a mirror, as variables and in their files.
const (
	pipNetwork = `(extra[_-])?index[_-]url|no[_-]index|find[_-]links|trusted[_-]host|(client[_-])?cert|proxy|(default[_-])?timeout|retries`
	npmNetwork = `(.*:)?(registry|_auth|_authtoken|username|_password|certfile|keyfile)|(https?[_-])?proxy|noproxy|ca|cafile|strict[_-]ssl`
)

var (
	toReachRegistries = regexp.MustCompile(`^(?i:(https?|all|no)_proxy|SSL_CERT_(FILE|DIR)|(REQUESTS|CURL)_CA_BUNDLE|NODE_EXTRA_CA_CERTS|NETRC|MAVEN_OPTS|` +
		`PIP_(` + pipNetwork + `)|NPM_CONFIG_(` + npmNetwork + `))=`)
	networkSetting = regexp.MustCompile(`^(?i:\[\w+\]|(` + pipNetwork + `|` + npmNetwork + `)\s*[=:])`)
	// npm writes ${NAME} and Maven ${env.NAME}.
	namedVariable = regexp.MustCompile(`\$\{(?:env\.)?(\w+)\??\}`)
)

// RunClient runs a package client with the user's proxies and mirrors, and no other setting of theirs.
// A variable that the client's file names may be a secret, so it passes, and is taken out of the output.
func RunClient(ctx context.Context, in Exposure, args []string, given map[string]string) (*process.Exit, error) {
	home, _ := os.UserHomeDir()
	config, _ := os.UserConfigDir()
	netrc, _ := os.ReadFile(filepath.Join(home, ".netrc"))
	files := map[string]string{
		".netrc": string(netrc),
		".npmrc": networkSettings(cmp.Or(
			os.Getenv("NPM_CONFIG_USERCONFIG"), os.Getenv("npm_config_userconfig"), filepath.Join(home, ".npmrc"),
		)),
		"pip.conf": networkSettings(
			os.Getenv("PIP_CONFIG_FILE"),
			filepath.Join(config, "pip", "pip.conf"),
			filepath.Join(home, ".config", "pip", "pip.conf"),
			filepath.Join(home, ".pip", "pip.conf"),
		),
	}
	maps.Copy(files, given)
	var named, hidden []string
	settings := map[string]string{"npm": files[".npmrc"], "mvn": mavenSettings(home)}
	for _, match := range namedVariable.FindAllStringSubmatch(settings[args[0]], -1) {
		named = append(named, match[1])
		if os.Getenv(match[1]) != "" {
			hidden = append(hidden, os.Getenv(match[1]), match[0])
		}
	}
	exit, err := Call{
		Command: process.Command{
			Args:    args,
			Env:     []string{"PIP_CONFIG_FILE=pip.conf", "NPM_CONFIG_USERCONFIG=.npmrc", "NPM_CONFIG_LOGS_MAX=0"},
			Timeout: 15 * time.Minute,
		},
		Exposure: in, Files: files,
		passing: func(variable string) bool {
			name, _, _ := strings.Cut(variable, "=")
			return toReachRegistries.MatchString(variable) || slices.Contains(named, name)
		},
	}.Run(ctx)
	if err == nil {
		hide := strings.NewReplacer(hidden...)
		exit.Stdout = hide.Replace(exit.Stdout)
		exit.Stderr = hide.Replace(exit.Stderr)
	}
	return exit, err
}

// mavenSettings looks in the account's home too, which the JVM takes whatever HOME says.
func mavenSettings(home string) string {
	homes := []string{home}
	if account, err := user.Current(); err == nil {
		homes = append(homes, account.HomeDir)
	}
	var all []byte
	for _, home := range homes {
		text, _ := os.ReadFile(filepath.Join(home, ".m2", "settings.xml"))
		all = append(all, text...)
	}
	return string(all)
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
