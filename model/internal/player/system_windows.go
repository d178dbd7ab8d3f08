package player

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"

	"dtbmeta/internal/msg"
	"dtbmeta/model/internal/audio"
)

var players = []player{playMCI, ffplay.play, mpv.play}

func install(audio.Format) string { return msg.T("play.install.windows") }

// processAttributes keeps a console from opening for a player that the window starts.
func processAttributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: windows.CREATE_NO_WINDOW}
}

var (
	winmm       = windows.NewLazySystemDLL("winmm.dll")
	sendString  = winmm.NewProc("mciSendStringW")
	errorString = winmm.NewProc("mciGetErrorStringW")
)

// playMCI plays through the Media Control Interface, which every Windows has.
func playMCI(ctx context.Context, j job) error {
	if sendString.Find() != nil || errorString.Find() != nil {
		return errUnable
	}
	// A device belongs to the thread that opened it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	alias, device := fmt.Sprintf("clip%d", windows.GetCurrentThreadId()), "mpegvideo"
	if j.Format == audio.WAV {
		device = "waveaudio"
	}
	// The path is our own, and no path on Windows can hold a quotation mark.
	if _, err := mci(`open "` + j.path + `" type ` + device + " alias " + alias); err != nil {
		return err
	}
	defer mci("close " + alias) //nolint:errcheck // closing stops the sound, and nothing can be done if it fails
	play := "play " + alias
	if j.Uncut {
		if _, err := mci("set " + alias + " time format milliseconds"); err != nil {
			return err
		}
		if play += fmt.Sprintf(" from %d", j.begin.Milliseconds()); j.end > 0 {
			play += fmt.Sprintf(" to %d", j.end.Milliseconds())
		}
	}
	if _, err := mci(play); err != nil {
		return err
	}
	// The device's mode is a word that may be translated, so the clip is over when its position stands still.
	const poll, patienceAtStart, patience = 50 * time.Millisecond, 2 * time.Second, 250 * time.Millisecond
	last, err := mci("status " + alias + " position")
	for still := patience - patienceAtStart; still < patience && err == nil; still += poll {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(poll):
		}
		var position string
		if position, err = mci("status " + alias + " position"); position != last {
			last, still = position, 0
		}
	}
	return err
}

func mci(command string) (string, error) {
	text, err := windows.UTF16PtrFromString(command)
	if err != nil {
		return "", err
	}
	var answer [256]uint16
	code, _, _ := sendString.Call(uintptr(unsafe.Pointer(text)), uintptr(unsafe.Pointer(&answer[0])), uintptr(len(answer)), 0)
	if uint32(code) == 0 {
		return windows.UTF16ToString(answer[:]), nil
	}
	_, _, _ = errorString.Call(code, uintptr(unsafe.Pointer(&answer[0])), uintptr(len(answer)))
	return "", errors.New("Windows: " + windows.UTF16ToString(answer[:]))
}
