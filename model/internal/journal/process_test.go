package journal

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

const writerVariable = "JOURNAL_TEST_WRITER"

// TestMain lets the test program stand in for a second copy of the product, which saves until it is killed.
func TestMain(m *testing.M) {
	root := os.Getenv(writerVariable)
	if root == "" {
		os.Exit(m.Run())
	}
	book := Target{root, strings.HasSuffix(root, ".zip"), "ncc.html"}
	fmt.Println("started")
	for start := time.Now(); time.Since(start) < time.Minute; {
		_, err := commit(book, changesBetween(0, 1))
		if err == nil {
			err = restore(book, "")
		}
		if err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
	}
}

func TestKillAtAnyMoment(t *testing.T) {
	eachKind(t, func(t *testing.T, zipped bool) {
		self, err := os.Executable()
		must(t, err)
		random, interrupted := rand.New(rand.NewPCG(1, 2)), 0
		for range 30 {
			book, complaints := newBook(t, zipped), new(strings.Builder)
			writer := exec.Command(self)
			writer.Env, writer.Stderr = append(os.Environ(), writerVariable+"="+book.Root), complaints
			out, err := writer.StdoutPipe()
			must(t, err)
			must(t, writer.Start())
			bufio.NewScanner(out).Scan()
			time.Sleep(time.Duration(random.IntN(40_000)) * time.Microsecond)
			_ = writer.Process.Kill()
			if _ = writer.Wait(); complaints.Len() > 0 {
				t.Fatal(complaints)
			}
			if Interrupted(book) {
				interrupted++
			}
			_, err = Recover(book)
			must(t, err)
			now := 0
			if contents(t, book)["ncc.html"] == edition(1)["ncc.html"] {
				now = 1
			}
			wantFiles(t, contents(t, book), edition(now))
			wantHistoryFrom(t, book, now)
		}
		if interrupted == 0 {
			t.Error("no kill fell within a save")
		}
	})
}

func waitForLock(t *testing.T, wait time.Duration) {
	usual := lockWait
	t.Cleanup(func() { lockWait = usual })
	lockWait = wait
}

func TestASecondWriterIsTurnedAway(t *testing.T) {
	waitForLock(t, 30*time.Millisecond)
	eachKind(t, func(t *testing.T, zipped bool) {
		book := newBook(t, zipped)
		p, err := locate(book)
		must(t, err)
		first, err := begin([]*share{{place: p}})
		must(t, err)
		newHome(t) // another user
		_, err = commit(book, changesBetween(0, 1))
		mustBe(t, err, ErrBusy, "being saved")
		_, err = Recover(book)
		mustBe(t, err, ErrBusy)
		if Interrupted(book) {
			t.Error("a save under way counts as interrupted")
		}
		first.end()
		save(t, book, 0, 1)
	})
}

// Every writer tries every step from one edition to the next, and just one must win each.
func TestWritersDoNotInterleave(t *testing.T) {
	waitForLock(t, time.Minute)
	eachKind(t, func(t *testing.T, zipped bool) {
		const steps = 15
		book := newBook(t, zipped)
		var writers sync.WaitGroup
		var wins atomic.Int32
		for range 4 {
			writers.Go(func() {
				for n := range steps {
					if _, err := commit(book, changesBetween(n, n+1)); err == nil {
						wins.Add(1)
					} else if !errors.Is(err, ErrChanged) {
						t.Error(err)
					}
				}
			})
		}
		writers.Wait()
		if wins.Load() != steps {
			t.Errorf("%d saves won, want %d", wins.Load(), steps)
		}
		wantFiles(t, contents(t, book), edition(steps))
		wantHistoryFrom(t, book, steps)
	})
}
