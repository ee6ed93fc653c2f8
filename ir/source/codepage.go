//go:build !js

package source

import "golang.org/x/text/encoding/htmlindex"

// codePage returns the decoder of one by its name in the web's Encoding standard, or nil.
func codePage(name string) decoder {
	found, err := htmlindex.Get(name)
	if err != nil {
		return nil
	}
	return found.NewDecoder().String
}
