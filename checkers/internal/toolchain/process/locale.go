package process

import (
	"context"
	"os/exec"
	"slices"
	"strings"
	"sync"
)

// Locale returns one that this host has, in English and if possible with UTF-8. A shell warns of any other.
var Locale = sync.OnceValue(func() string {
	listing, err := exec.CommandContext(context.Background(), "locale", "-a").Output()
	if err != nil {
		// A C library without that command, such as musl, has this one built in.
		return "C.UTF-8"
	}
	return localeAmong(strings.Fields(string(listing)))
})

func localeAmong(locales []string) string {
	for _, prefix := range []string{"C.", "en_US.", "en_"} {
		if at := slices.IndexFunc(locales, func(name string) bool {
			return strings.HasPrefix(name, prefix) && strings.HasSuffix(strings.ReplaceAll(strings.ToLower(name), "-", ""), ".utf8")
		}); at >= 0 {
			return locales[at]
		}
	}
	return "C"
}
