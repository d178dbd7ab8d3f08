package uia

import (
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"unsafe"

	"golang.org/x/sys/windows"
)

// TestMain also serves as a client in another process, which prints the tree of a window.
func TestMain(m *testing.M) {
	if window, err := strconv.ParseUint(os.Getenv("UIA_TEST_WINDOW"), 0, 64); err == nil {
		_ = windows.CoInitializeEx(0, windows.COINIT_MULTITHREADED)
		var node uintptr
		_, _, _ = core.NewProc("UiaNodeFromHandle").Call(uintptr(window), uintptr(unsafe.Pointer(&node)))
		printTree(node, "")
		return
	}
	os.Exit(m.Run())
}

func printTree(node uintptr, indent string) {
	ask := func(p property) (v variant) {
		_, _, _ = core.NewProc("UiaGetPropertyValue").Call(node, uintptr(p), uintptr(unsafe.Pointer(&v)))
		return v
	}
	fmt.Printf("%s%v %q", indent, ask(controlTypeProperty), ask(nameProperty))
	if indent != "" && ask(hasFocusProperty).String() == "true" {
		fmt.Print(" focused")
	}
	fmt.Println()
	const next, first = 1, 3
	for child := navigate(node, first); child != 0; child = navigate(child, next) {
		printTree(child, indent+" ")
	}
}

func navigate(node, direction uintptr) (to uintptr) {
	const elementScope, fullMode = 1, 1
	anything := new(int32)
	request := struct {
		view       *int32
		scope      int32
		properties *int32
		_          int32
		patterns   *int32
		_, mode    int32
	}{view: anything, scope: elementScope, mode: fullMode}
	var data safeArray
	var shape bstr
	_, _, _ = core.NewProc("UiaNavigate").Call(node, direction, uintptr(unsafe.Pointer(anything)), uintptr(unsafe.Pointer(&request)),
		uintptr(unsafe.Pointer(&data)), uintptr(unsafe.Pointer(&shape)))
	if data != 0 {
		_, _, _ = core.NewProc("UiaHUiaNodeFromVariant").Call(uintptr(unsafe.Pointer(&items[variant](data)[0])), uintptr(unsafe.Pointer(&to)))
	}
	return to
}

func TestAnotherProcessWakesTheWindowAndReadsIt(t *testing.T) {
	d := newDesk(t)
	d.do(func() {
		if d.Books = 1; d.bridge.Listening() {
			t.Error("snapshots are taken before any client has asked")
		}
	})
	reader := exec.Command(os.Args[0])
	reader.Env = append(os.Environ(), fmt.Sprint("UIA_TEST_WINDOW=", d.window))
	tree, err := reader.Output()
	if err != nil {
		t.Fatal(err)
	}
	expect(t, strings.TrimSpace(string(tree)), `50032 "Editor"
 50020 "One book.\nTwo lines."
 50004 "Title" focused
 50000 "Save"
 50002 "Raise the revision"
 50028 "Books"
  50034 ""
   50035 "Title"
   50035 "Errors"
  50007 "Book 0; Errors: 0"
   50029 "Book 0"
   50029 "0"`)
}

func TestAFieldHasAValueAndAText(t *testing.T) {
	d := newDesk(t).awaken()
	d.do(func() { d.Title, d.Caret, d.Anchor, d.Error = "𝄞 Un été", 6, 6, "Too short" })
	entry := d.element(0).as(rootID).object(1)
	expect(t, []string{entry.property(requiredProperty), entry.property(validProperty), entry.property(fullDescriptionProperty)}, "[true false Too short]")
	expect(t, result[bstr](entry.pattern(valuePattern), 1), "𝄞 Un été")

	const clone, compare, compareEnds, expand, find, attribute, bounds, getText, move, moveEnd, moveEndTo, selectIt = 0, 1, 2, 3, 5, 6, 7, 9, 10, 11, 12, 13
	all, back := ^uintptr(0), ^uintptr(0)
	text := entry.pattern(textPattern)
	caret, whole := text.first(0), text.object(4)
	r := caret.object(clone)
	expect(t, result[boolean](r, compare, caret.address()), "1")
	r.call(expand, uintptr(character))
	expect(t, result[bstr](r, getText, all), "t")
	expect(t, result[int32](r, move, uintptr(word), back), "-1")
	expect(t, result[bstr](r, getText, all), "Un ")
	expect(t, result[int32](r, compareEnds, 0, caret.address(), 0), "-1")
	r.call(moveEndTo, 0, whole.address(), 0)
	expect(t, result[int32](r, moveEnd, 1, uintptr(character), back), "-1")
	expect(t, []bstr{result[bstr](r, getText, all), result[bstr](r, getText, 3)}, "[𝄞 Un 𝄞 ]")
	expect(t, items[float64](result[safeArray](r, bounds))[2:], "[110 20]")
	expect(t, []variant{result[variant](r, attribute, 40015), result[variant](r, attribute, 40005)}, "[false type 13]")

	whole.object(find, uintptr(newBSTR("ÉTÉ")), 0, 1).call(selectIt)
	d.do(func() { expect(t, []int{d.Anchor, d.Caret}, "[5 8]") })
	entry.pattern(valuePattern).call(0, uintptr(newBSTR("Hé")))
	d.do(func() { expect(t, d.Title, "Hé") })
	expect(t, result[bstr](whole, getText, all), "Hé")
}

func TestControlsAct(t *testing.T) {
	d := newDesk(t).awaken()
	d.element(d.Save).pattern(invokePattern).call(0)
	toggle := d.element(d.Box).pattern(togglePattern)
	toggle.call(0)
	d.element(d.Box).as(fragmentID).call(4)
	d.do(func() { expect(t, []any{len(d.Acted), d.Focus == d.Box}, "[3 true]") })
	expect(t, result[int32](toggle, 1), "1")
	if d.element(d.Save).pattern(valuePattern).this != nil {
		t.Error("a button has a value")
	}

	// Go puts a call's first arguments in the floating-point registers too.
	at := d.adapter().origin()
	under := d.element(0).as(rootID).object(0, uintptr(math.Float64bits(float64(at.X+20))), uintptr(math.Float64bits(float64(at.Y+65))))
	expect(t, under.property(nameProperty), "Save")
	expect(t, result[rectangle](under, 2), fmt.Sprint(rectangle{float64(at.X + 10), float64(at.Y + 60), 220, 20}))
}

func TestALongTable(t *testing.T) {
	d := newDesk(t).awaken()
	table := d.element(d.Table)
	expect(t, result[int32](table.pattern(gridPattern), 1), "100000")
	cell := table.pattern(gridPattern).object(0, 99_999, 1)
	expect(t, []any{cell.property(nameProperty), result[int32](cell.pattern(gridItemPattern), 0)}, "[4 99999]")
	expect(t, cell.pattern(tableItemPattern).first(1).property(nameProperty), "Errors")
	expect(t, table.pattern(tablePattern).first(1).property(nameProperty), "Title")
	row := cell.as(fragmentID).object(0, 0)
	expect(t, []string{row.property(positionProperty), row.property(offscreenProperty)}, "[100000 true]")
	d.do(func() { expect(t, d.Made, "5") })
	row.pattern(selectionItemPattern).call(0)
	d.do(func() {})
	expect(t, table.pattern(selectionPattern).first(0).property(nameProperty), "Book 99999; Errors: 4")
}

func TestEventsFollowTheWindow(t *testing.T) {
	d := newDesk(t).awaken()
	d.hear("Editor[structure 2] Title[20005]")
	d.do(func() { d.Title, d.Caret, d.Anchor = "É", 1, 1 })
	d.hear("Title[30045 Émile, or On Education É] Title[20015] Title[20014]")
	d.do(func() { d.Focus = d.Box })
	d.hear("Raise the revision[20005] Title[30159  ] Title[30103 true true]")
	d.do(func() {
		d.Ticked, d.Dialog, d.Focus = true, true, d.OK
		d.bridge.Announce("Saved.")
	})
	d.hear("Saved[structure 0] Raise the revision[30086 0 1] OK[20005] Editor[Saved.]")
	expect(t, d.element(d.Ask).property(isDialogProperty), "true")
	expect(t, d.element(d.Save).pattern(invokePattern).try(0) == invalidOperation, "true")
}

func TestWhatIsGoneSaysSoAndIsFreed(t *testing.T) {
	d := newDesk(t).awaken()
	d.do(func() { d.Dialog = true })
	button, window := d.element(d.OK), d.element(0)
	d.do(func() { d.Dialog = false })
	v := new(variant)
	expect(t, button.try(2, uintptr(nameProperty), uintptr(unsafe.Pointer(v))) == notAvailable, "true")
	button.release()
	if _, kept := held.Load(button.this.owner); kept {
		t.Error("a released element is kept")
	}
	d.do(d.stop)
	expect(t, window.try(2, uintptr(nameProperty), uintptr(unsafe.Pointer(v))) == notAvailable, "true")
}

func TestNoPanicCrossesACallback(t *testing.T) {
	log.SetOutput(io.Discard)
	defer log.SetOutput(os.Stderr)
	d := newDesk(t).awaken()
	d.do(func() { d.broken = true })
	expect(t, items[*slot](result[safeArray](d.element(d.Table).pattern(selectionPattern), 0)), "[]")
	// RangeFromPoint is given no point.
	found := new(*slot)
	expect(t, d.element(d.Entry).pattern(textPattern).try(3, 0, uintptr(unsafe.Pointer(found))) == failure, "true")
	expect(t, d.element(d.Entry).try(2, uintptr(nameProperty), 0) == invalidArgument, "true")
}
