//go:build js && wasm

// Command wasm is the playground's engine, as a worker runs it. Its one argument is the Engine, in JSON.
package main

import (
	"context"
	"encoding/json"
	"log"
	"os"
	"runtime/debug"
	"syscall/js"

	"github.com/subtyping-machines/subc/cmd/playground/internal/engine"
)

func main() {
	var e engine.Engine
	must(json.Unmarshal([]byte(os.Args[1]), &e))
	// WebAssembly has 4 GiB at most.
	debug.SetMemoryLimit(2 << 30)
	// One goroutine answers every call, since a new one's stack is slow to grow here.
	calls, replies := make(chan []js.Value), make(chan string)
	js.Global().Set("answer", js.FuncOf(func(_ js.Value, args []js.Value) any {
		calls <- args
		return <-replies
	}))
	for args := range calls {
		var request engine.Request
		must(json.Unmarshal([]byte(args[0].String()), &request))
		data := make([]byte, args[1].Length())
		js.CopyBytesToGo(data, args[1])
		// The page cancels an answer by ending its worker.
		reply, err := json.Marshal(e.Answer(context.Background(), request, data))
		must(err)
		replies <- string(reply)
	}
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
