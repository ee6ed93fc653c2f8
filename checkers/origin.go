package checkers

import (
	"fmt"
	"path/filepath"
	"regexp"
	"runtime"
)

// An origin says how to get a tool: by commands that fill a folder, or by hand.
type origin struct {
	commands func(t *Tool, dir string) [][]string
	// program is the tool's path within the folder.
	program func(t *Tool) string
	// files holds what the commands read. It may be nil.
	files func(t *Tool) map[string]string
	// needs is the package that provides the commands, or the command that the user must run.
	needs string
}

func system(debian, mac string) origin {
	if runtime.GOOS == "darwin" {
		return origin{needs: mac}
	}
	return origin{needs: debian}
}

func pypi() origin {
	return origin{
		commands: func(t *Tool, dir string) [][]string {
			return [][]string{{"python3", "-m", "venv", dir}, {filepath.Join(dir, "bin", "python"), "-m", "pip", "install", "--quiet", t.Name + "==" + t.Pinned}}
		},
		program: func(t *Tool) string { return filepath.Join("bin", t.Name) },
		needs:   system("sudo apt-get install python3-venv", "brew install python").needs,
	}
}

func npm(pkg string) origin {
	return origin{
		commands: func(t *Tool, dir string) [][]string {
			return [][]string{{"npm", "install", "--prefix", dir, "--no-audit", "--no-fund", "--no-package-lock", pkg + "@" + t.Pinned}}
		},
		program: func(t *Tool) string { return filepath.Join("node_modules", ".bin", t.Name) },
		needs:   system("sudo apt-get install npm", "brew install node").needs,
	}
}

var mavenVersion = regexp.MustCompile(`(?m)^Apache Maven (\S+)`)

const pom = `<project><modelVersion>4.0.0</modelVersion><groupId>subc</groupId><artifactId>tool</artifactId><version>1</version>
<dependencies><dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency></dependencies></project>`

// maven fetches an artifact's jar, and beside it those that it depends on.
func maven(group, artifact string) origin {
	return origin{
		commands: func(_ *Tool, dir string) [][]string {
			return [][]string{{"mvn", "--batch-mode", "--quiet", "dependency:copy-dependencies", "-DoutputDirectory=" + dir}}
		},
		files: func(t *Tool) map[string]string {
			return map[string]string{"pom.xml": fmt.Sprintf(pom, group, artifact, t.Pinned)}
		},
		program: func(t *Tool) string { return artifact + "-" + t.Pinned + ".jar" },
		needs:   system("sudo apt-get install maven", "brew install maven").needs,
	}
}
