package doc

import (
	"reflect"
	"testing"

	"netrel/model"
)

// fill gives every exported field under v a value other than zero.
func fill(v reflect.Value) {
	switch {
	case !v.CanSet():
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			fill(v.Field(i))
		}
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		fill(v.Index(0))
	case v.Kind() == reflect.String:
		v.SetString("x")
	case v.Kind() == reflect.Bool:
		v.SetBool(true)
	default:
		v.Set(reflect.ValueOf(1).Convert(v.Type()))
	}
}

func TestUndoAndRedoKeepEveryFieldOfANetwork(t *testing.T) {
	for i := range reflect.TypeFor[model.Network]().NumField() {
		name := reflect.TypeFor[model.Network]().Field(i).Name
		change := func(net *model.Network) { fill(reflect.ValueOf(net).Elem().Field(i)) }
		empty := model.Network{Measure: model.MeasureAuto}
		want := empty
		change(&want)
		d := New(&model.Network{})
		if !d.Edit(name, change) || !d.Dirty() || !reflect.DeepEqual(d.Net(), &want) {
			t.Errorf("an edit of %s gave %+v", name, d.Net())
		}
		if d.Undo(); d.Dirty() || !diff("", d.Net(), &empty).empty() {
			t.Errorf("undoing an edit of %s left %+v", name, d.Net())
		}
		if d.Redo(); !reflect.DeepEqual(d.Net(), &want) {
			t.Errorf("redoing an edit of %s gave %+v", name, d.Net())
		}
	}
}
