package atspi

import (
	"errors"
	"reflect"

	"github.com/godbus/dbus/v5"

	"dtbmeta/internal/speech"
)

// face is one of AT-SPI's interfaces. Each method and property is a function of an object, and its
// other parameters and its results give its D-Bus signature.
type face struct {
	name                string
	offered             func(object) bool
	methods, properties members
}

type members map[string]any

// faces is filled in init, since Accessible lists it.
var faces []*face

func init() {
	faces = []*face{
		accessibleFace, applicationFace, cacheFace, componentFace, actionFace, valueFace,
		textFace, editableTextFace, selectionFace, tableFace, tableCellFace,
	}
}

func (o object) face(name string) *face {
	for _, f := range faces {
		if prefix+f.name == name && f.offered(o) {
			return f
		}
	}
	return nil
}

// LookupInterface implements dbus.ServerObject.
func (o object) LookupInterface(name string) (dbus.Interface, bool) {
	if name == propertiesName {
		return boundFace{o, propertyMethods}, true
	}
	if f := o.face(name); f != nil {
		return boundFace{o, f.methods}, true
	}
	return nil, false
}

type boundFace struct {
	object  object
	methods members
}

func (f boundFace) LookupMethod(name string) (dbus.Method, bool) {
	function, known := f.methods[name]
	return method{f.object, reflect.ValueOf(function)}, known
}

type method struct {
	object   object
	function reflect.Value
}

func (m method) NumArguments() int { return m.function.Type().NumIn() - 1 }
func (m method) NumReturns() int   { return m.function.Type().NumOut() }
func (m method) ArgumentValue(i int) any {
	return reflect.Zero(m.function.Type().In(i + 1)).Interface()
}
func (m method) ReturnValue(i int) any { return reflect.Zero(m.function.Type().Out(i)).Interface() }

var errFault = errors.New("the program could not answer")

// Call takes pointers to the arguments. A last result of type *dbus.Error is the call's error.
func (m method) Call(args ...any) (results []any, err error) {
	answered := false
	defer func() {
		if !answered {
			err = errFault
		}
	}()
	defer speech.Survive()
	in := []reflect.Value{reflect.ValueOf(m.object)}
	for _, arg := range args {
		in = append(in, reflect.ValueOf(arg).Elem())
	}
	outs := m.function.Call(in)
	answered = true
	for _, out := range outs {
		if failure, isError := out.Interface().(*dbus.Error); !isError {
			results = append(results, out.Interface())
		} else if failure != nil {
			return nil, failure
		}
	}
	return results, nil
}

var errNoProperty = dbus.NewError("org.freedesktop.DBus.Error.UnknownProperty", []any{"No such property"})

func (o object) property(getter any) dbus.Variant {
	return dbus.MakeVariant(reflect.ValueOf(getter).Call([]reflect.Value{reflect.ValueOf(o)})[0].Interface())
}

var propertyMethods = members{
	"Get": func(o object, faceName, name string) (dbus.Variant, *dbus.Error) {
		if f := o.face(faceName); f != nil && f.properties[name] != nil {
			return o.property(f.properties[name]), nil
		}
		return dbus.Variant{}, errNoProperty
	},
	"GetAll": func(o object, faceName string) map[string]dbus.Variant {
		all := map[string]dbus.Variant{}
		if f := o.face(faceName); f != nil {
			for name, getter := range f.properties {
				all[name] = o.property(getter)
			}
		}
		return all
	},
	"Set": func(o object, _, name string, value dbus.Variant) *dbus.Error {
		id, isNumber := value.Value().(int32)
		if o.kind != root || name != "Id" || !isNumber {
			return errNoProperty
		}
		o.app.id.Store(id)
		return nil
	},
}
