package tool

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
)

// An Origin says how to get a release of a tool: by commands that fill a folder, or by hand.
type Origin struct {
	Install func(version, dir string) Job
	// Program is the tool's path within the folder.
	Program func(name, version string) string
	// List asks the package client for the releases, in an empty folder. Listed finds them in what that printed, or left there.
	List   func(dir string) Job
	Listed func(output, dir string) []string
	// Needs is the command that gets the package client, or else the tool itself.
	Needs string
}

// A Job is some commands of a package client, and the files that they read.
type Job struct {
	Commands [][]string
	Files    map[string]string
}

// System is a package of the operating system's.
func System(debian, mac string) Origin {
	if runtime.GOOS == "darwin" {
		return Origin{Needs: mac}
	}
	return Origin{Needs: debian}
}

// releasesIn finds the versions that are numbers alone, and so no previews.
func releasesIn(text, layout string) (releases []string) {
	for _, match := range regexp.MustCompile(fmt.Sprintf(layout, `\d+(?:\.\d+)+`)).FindAllStringSubmatch(text, -1) {
		releases = append(releases, match[1])
	}
	return releases
}

func pip(dir string, args ...string) Job {
	pip := []string{filepath.Join(dir, "bin", "python"), "-m", "pip"}
	return Job{Commands: [][]string{{"python3", "-m", "venv", dir}, append(pip, args...)}}
}

// PyPI fetches a package into an environment of its own.
func PyPI(pkg string) Origin {
	return Origin{
		Install: func(version, dir string) Job { return pip(dir, "install", "--quiet", pkg+"=="+version) },
		Program: func(name, _ string) string { return filepath.Join("bin", name) },
		List:    func(dir string) Job { return pip(dir, "index", "versions", pkg) },
		Listed:  func(output, _ string) []string { return releasesIn(output, ` (%s)(?m:,|$)`) },
		Needs:   System("sudo apt-get install python3-venv", "brew install python").Needs,
	}
}

// NPM fetches a package for Node.
func NPM(pkg string) Origin {
	return Origin{
		Install: func(version, dir string) Job {
			install := []string{"npm", "install", "--prefix", dir, "--no-audit", "--no-fund", "--no-package-lock", pkg + "@" + version}
			return Job{Commands: [][]string{install}}
		},
		Program: func(name, _ string) string { return filepath.Join("node_modules", ".bin", name) },
		List:    func(string) Job { return Job{Commands: [][]string{{"npm", "view", pkg, "versions", "--json"}}} },
		Listed:  func(output, _ string) []string { return releasesIn(output, `"(%s)"`) },
		Needs:   System("sudo apt-get install npm", "brew install node").Needs,
	}
}

func mvn(pom string, args ...string) Job {
	const project = `<project><modelVersion>4.0.0</modelVersion>` +
		`<groupId>subc</groupId><artifactId>tool</artifactId><version>1</version>%s</project>`
	command := append([]string{"mvn", "--batch-mode", "--quiet"}, args...)
	return Job{[][]string{command}, map[string]string{"pom.xml": fmt.Sprintf(project, pom)}}
}

// Maven fetches an artifact's jar, and beside it those that it depends on.
func Maven(group, artifact string) Origin {
	coordinates := func(version string) string {
		return fmt.Sprintf("<groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version>", group, artifact, version)
	}
	return Origin{
		Install: func(version, dir string) Job {
			dependencies := "<dependencies><dependency>" + coordinates(version) + "</dependency></dependencies>"
			return mvn(dependencies, "dependency:copy-dependencies", "-DoutputDirectory="+dir)
		},
		Program: func(_, version string) string { return artifact + "-" + version + ".jar" },
		// To look for a parent among all versions, Maven needs no plugin, and fetches their list.
		// That it then finds no parent does no harm.
		List: func(dir string) Job {
			return mvn("<parent>"+coordinates("[0,9999)")+"</parent>", "validate", "-Dmaven.repo.local="+dir)
		},
		Listed: func(_, dir string) (releases []string) {
			lists, _ := filepath.Glob(filepath.Join(dir, strings.ReplaceAll(group, ".", "/"), artifact, "maven-metadata-*.xml"))
			for _, list := range lists {
				text, _ := os.ReadFile(list)
				releases = append(releases, releasesIn(string(text), `<version>(%s)</version>`)...)
			}
			return releases
		},
		Needs: System("sudo apt-get install maven", "brew install maven").Needs,
	}
}
