package source

import "syscall/js"

// codePage returns the decoder of one by its name in the web's Encoding standard, or nil.
// A browser has them all, and their tables would be a tenth of the playground.
func codePage(name string) (found decoder) {
	// The browser throws on a name that it does not know.
	defer func() { _ = recover() }()
	browsers := js.Global().Get("TextDecoder").New(name)
	return func(raw string) (string, error) {
		bytes := js.Global().Get("Uint8Array").New(len(raw))
		js.CopyBytesToJS(bytes, []byte(raw))
		return browsers.Call("decode", bytes).String(), nil
	}
}
