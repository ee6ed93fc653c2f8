package main

import (
	"cmp"
	"runtime/debug"
)

const version = "0.2.0"

// commit is set by the Makefile, since Go records none under -buildvcs=false.
var commit string

// versionLine names the commit too, where the build recorded one.
func versionLine() string {
	settings := map[string]string{}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			settings[setting.Key] = setting.Value
		}
	}
	const shortHash = 12
	recorded := settings["vcs.revision"][:min(len(settings["vcs.revision"]), shortHash)]
	if settings["vcs.modified"] == "true" {
		recorded += "-modified"
	}
	return "subc " + version + " (commit " + cmp.Or(commit, recorded, "unknown") + ")"
}
