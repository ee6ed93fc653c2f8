package main

import (
	"cmp"
	"runtime/debug"
)

const version = "0.2.0"

// versionLine names the commit too, where the build recorded one.
func versionLine() string {
	settings := map[string]string{}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			settings[setting.Key] = setting.Value
		}
	}
	const shortHash = 12
	commit := cmp.Or(settings["vcs.revision"], "unknown")
	commit = commit[:min(len(commit), shortHash)]
	if settings["vcs.modified"] == "true" {
		commit += ", modified"
	}
	return "subc " + version + " (commit " + commit + ")"
}
