package uia

import (
	"strings"
	"unicode/utf16"
	"unsafe"

	"golang.org/x/sys/windows"
)

var (
	automation        = windows.NewLazySystemDLL("oleaut32.dll")
	sysAllocStringLen = automation.NewProc("SysAllocStringLen")
	sysFreeString     = automation.NewProc("SysFreeString")
	variantClear      = automation.NewProc("VariantClear")
	createVector      = automation.NewProc("SafeArrayCreateVector")
	putElement        = automation.NewProc("SafeArrayPutElement")
)

// bstr and safeArray point to COM's own memory, which whoever is given them frees.
type (
	bstr      uintptr
	safeArray uintptr
)

type boolean int32

func booleanOf(on bool) boolean {
	if on {
		return 1
	}
	return 0
}

// unitsOf hides a NUL, at which most clients would stop reading.
func unitsOf(text string) []uint16 {
	return utf16.Encode([]rune(strings.ReplaceAll(text, "\x00", "\uFFFD")))
}

func newBSTR(text string) bstr {
	units := append(unitsOf(text), 0)
	made, _, _ := sysAllocStringLen.Call(uintptr(unsafe.Pointer(&units[0])), uintptr(len(units)-1))
	return bstr(made)
}

func (s bstr) free() { _, _, _ = sysFreeString.Call(uintptr(s)) }

type variantType uint16

const (
	integerType variantType = 3
	doubleType  variantType = 5
	stringType  variantType = 8
	booleanType variantType = 11
	unknownType variantType = 13
)

// variant is a VARIANT. The zero one is empty, which means that a property has its default.
type variant struct {
	kind  variantType
	_     [3]uint16
	value uint64
	_     uint64
}

func integer(n int) variant { return variant{kind: integerType, value: uint64(uint32(n))} }

func words(text string) variant { return variant{kind: stringType, value: uint64(newBSTR(text))} }

func truth(on bool) variant { return variant{kind: booleanType, value: 0xffff * uint64(booleanOf(on))} }

func (v *variant) free() { _, _, _ = variantClear.Call(uintptr(unsafe.Pointer(v))) }

func newArray[T any](kind variantType, values []T, pointer func(*T) unsafe.Pointer) safeArray {
	array, _, _ := createVector.Call(uintptr(kind), 0, uintptr(len(values)))
	for i := range values {
		index := int32(i)
		_, _, _ = putElement.Call(array, uintptr(unsafe.Pointer(&index)), uintptr(pointer(&values[i])))
	}
	return safeArray(array)
}

func numbers[T int32 | float64](kind variantType, values []T) safeArray {
	return newArray(kind, values, func(value *T) unsafe.Pointer { return unsafe.Pointer(value) })
}

// objects hands the references over to an array.
func objects(slots ...*slot) safeArray {
	array := newArray(unknownType, slots, func(s **slot) unsafe.Pointer { return unsafe.Pointer(*s) })
	for _, s := range slots {
		s.owner.release()
	}
	return array
}
