// Package progress shows that a long command is at work: a bar on a terminal,
// and a line now and then elsewhere. A quick command shows nothing.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"github.com/subtyping-machines/subc/ir/source"
)

// A Bar counts work. It is safe for concurrent use.
type Bar struct {
	started time.Time
	stop    chan struct{}
	shown   sync.WaitGroup

	lock  sync.Mutex
	total int
	done  int
	doing string
}

// Start starts a bar. A total of 0 means that it is not known.
func Start(out io.Writer, total int) *Bar {
	b := &Bar{total: total, started: time.Now(), stop: make(chan struct{})}
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		b.shown.Go(func() { b.draw(out) })
	} else {
		b.shown.Go(func() { b.log(out) })
	}
	return b
}

// Advance adds to the work that is done and, unless it is empty, says what is being done.
func (b *Bar) Advance(doing string, more int) {
	b.lock.Lock()
	defer b.lock.Unlock()
	b.done += more
	if doing != "" {
		b.doing = doing
	}
}

// Extend adds to the work that is to be done.
func (b *Bar) Extend(more int) {
	b.lock.Lock()
	defer b.lock.Unlock()
	b.total += more
}

// Stop removes the bar.
func (b *Bar) Stop() {
	close(b.stop)
	b.shown.Wait()
}

func (b *Bar) status() (done, total int, text string) {
	b.lock.Lock()
	defer b.lock.Unlock()
	if b.total > 0 {
		text = fmt.Sprintf("%d of %d, ", b.done, b.total)
	} else if b.done > 0 {
		text = fmt.Sprintf("%d, ", b.done)
	}
	return b.done, b.total, text + time.Since(b.started).Round(time.Second).String() + ": " + source.Printable(b.doing)
}

// running waits, and reports whether the work is still going on.
func (b *Bar) running(wait time.Duration) bool {
	select {
	case <-b.stop:
		return false
	case <-time.After(wait):
		return true
	}
}

func (b *Bar) log(out io.Writer) {
	for b.running(15 * time.Second) {
		_, _, text := b.status()
		_, _ = fmt.Fprintln(out, text)
	}
}

func (b *Bar) draw(out io.Writer) {
	if !b.running(time.Second) {
		return
	}
	display := mpb.New(mpb.WithOutput(out), mpb.WithWidth(24))
	// A bar that starts without a total does not complete before it is removed.
	bar := display.AddBar(0, mpb.AppendDecorators(decor.Any(func(decor.Statistics) string {
		_, _, text := b.status()
		return text
	})))
	for b.running(100 * time.Millisecond) {
		done, total, _ := b.status()
		bar.SetTotal(int64(total), false)
		bar.SetCurrent(int64(min(done, total)))
	}
	bar.Abort(true)
	display.Wait()
}
