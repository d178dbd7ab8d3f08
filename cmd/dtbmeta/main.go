// Command dtbmeta shows, checks and edits the metadata of DAISY talking books,
// one at a time or by the folder. Every rule that it applies is the model's.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/inconshreveable/mousetrap"

	"dtbmeta/cmd/dtbmeta/internal/terminal"
	"dtbmeta/internal/msg"
	"dtbmeta/internal/settings"
	"dtbmeta/model/book"
	"dtbmeta/model/draft"
)

// status is the exit status. The greatest that was reached counts.
type status int

const (
	done      status = iota
	faulty           // errors remain, or an edit was refused
	cannotRun        // also when stopped early
)

// languageVariable names the environment variable that overrides the language of the settings.
const languageVariable = "DTBMETA_LANG"

// app is one run of the command.
type app struct {
	in *terminal.Reader
	// out takes results, and log progress and complaints.
	out, log *terminal.Printer
	settings settings.Settings
	// unsettled is why the settings could not be read, if they could not.
	unsettled error
	status    status
	// command is the command as it was typed, by which a bulk edit is remembered.
	command string
}

func main() {
	// A closed pipe must not kill a save, so it is taken as a failed write.
	signal.Ignore(syscall.SIGPIPE)
	a := &app{in: terminal.NewReader(os.Stdin), out: terminal.NewPrinter(os.Stdout), log: terminal.NewPrinter(os.Stderr)}
	os.Exit(int(a.run(terminal.Arguments())))
}

func (a *app) run(args []string) status {
	a.command = strings.Join(append([]string{"dtbmeta"}, args...), " ")
	err := guarded(func() error {
		a.settings, a.unsettled = settings.Load()
		language := os.Getenv(languageVariable)
		if language == "" {
			language = a.settings.Language
		}
		msg.Use(language)
		if mousetrap.StartedByExplorer() {
			return a.welcome(args)
		}
		return a.execute(args)
	})
	switch failure := a.out.Err(); {
	case failure != nil && terminal.IsClosedPipe(failure):
		if err != nil && !errors.Is(err, failure) {
			a.fail(err)
		}
	case failure != nil:
		a.fail(msg.IO(msg.T("cli.output"), failure))
	case err != nil:
		a.fail(err)
	}
	return a.status
}

func (a *app) execute(args []string) error {
	root := a.rootCommand()
	root.SetArgs(args)
	return root.Execute()
}

func (a *app) raise(s status) { a.status = max(a.status, s) }

// fail complains, and raises the exit status to suit.
func (a *app) fail(err error) {
	if errors.Is(err, context.Canceled) {
		err = msg.Err("cli.stopped")
	}
	a.log.Lines(terminal.Causes(err)...)
	if errors.Is(err, draft.ErrRefused) || errors.Is(err, book.ErrChanged) {
		a.raise(faulty)
	} else {
		a.raise(cannotRun)
	}
}

// guarded turns a panic into an error.
func guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = msg.Err("cli.panic", "cause", fmt.Sprint(cause))
		}
	}()
	return work()
}

// interruptible returns a context that the first Ctrl+C cancels. A second one ends the program at once.
func interruptible() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
