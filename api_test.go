package pwsue_test

import (
	"fmt"
	"go/types"
	"iter"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/tools/go/packages"
)

// publicPackages type-checks the packages that a user can import.
func publicPackages(t *testing.T) []*packages.Package {
	all, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, "./...")
	require.NoError(t, err)
	return slices.DeleteFunc(all, func(p *packages.Package) bool { return p.Name == "main" || strings.Contains(p.PkgPath, "/internal/") })
}

// exported yields each exported function and method, with an expression that names it on a zero value.
func exported(pkg *types.Package) iter.Seq2[string, *types.Signature] {
	return func(yield func(string, *types.Signature) bool) {
		for _, name := range pkg.Scope().Names() {
			switch object := pkg.Scope().Lookup(name); {
			case !object.Exported() || types.IsInterface(object.Type()):
			case isA[*types.Func](object):
				yield(pkg.Name()+"."+name, object.(*types.Func).Signature())
			case isA[*types.TypeName](object):
				for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
					if method.Obj().Exported() {
						yield(fmt.Sprintf("new(%s.%s).%s", pkg.Name(), name, method.Obj().Name()), method.Type().(*types.Signature))
					}
				}
			}
		}
	}
}

func isA[T types.Object](object types.Object) bool {
	_, is := object.(T)
	return is
}

const zeroCalls = `
func call(name string, f any) {
	for _, filled := range []bool{false, true} { // nil pointers, then pointers to zero values
		func() {
			defer func() {
				if r := recover(); r != nil {
					fmt.Println(name, "panics:", r)
				}
			}()
			v := reflect.ValueOf(f)
			var args []reflect.Value
			for in := range v.Type().Ins() {
				if filled && in.Kind() == reflect.Pointer {
					args = append(args, reflect.New(in.Elem()))
				} else {
					args = append(args, reflect.Zero(in))
				}
			}
			if v.Type().IsVariadic() {
				args = args[:len(args)-1]
			}
			v.Call(args)
		}()
	}
}
`

func TestThePublicAPI(t *testing.T) {
	var imports, calls strings.Builder
	for _, p := range publicPackages(t) {
		fmt.Fprintf(&imports, "import %q\n", p.PkgPath)
		for name, signature := range exported(p.Types) {
			assert.NotContains(t, signature.String(), "/internal/", name)
			// One is there to panic, and the others need a running test.
			if name != "asn1.MustLayout" && !strings.Contains(signature.String(), "testing.") {
				fmt.Fprintf(&calls, "call(%q, %[1]s)\n", name)
			}
		}
		for _, name := range p.Types.Scope().Names() {
			if object := p.Types.Scope().Lookup(name); object.Exported() {
				assertFieldsArePublic(t, object)
			}
		}
	}
	dir := t.TempDir()
	program := "package main\nimport (\"fmt\"; \"reflect\")\n" + imports.String() + "var _ pwsuetest.Warning\nfunc main() {\n" + calls.String() + "}\n" + zeroCalls
	require.NoError(t, os.WriteFile(filepath.Join(dir, "main.go"), []byte(program), 0o600))
	built, err := exec.CommandContext(t.Context(), "go", "build", "-o", filepath.Join(dir, "zero.exe"), filepath.Join(dir, "main.go")).CombinedOutput()
	require.NoError(t, err, "%s", built)
	run := exec.CommandContext(t.Context(), filepath.Join(dir, "zero.exe"))
	run.Dir = dir
	panics, err := run.CombinedOutput()
	require.NoError(t, err, "%s", panics)
	assert.Empty(t, string(panics), "no exported function may panic on zero values")
}

func assertFieldsArePublic(t *testing.T, object types.Object) {
	if fields, isStruct := object.Type().Underlying().(*types.Struct); isStruct {
		for field := range fields.Fields() {
			assert.False(t, field.Exported() && strings.Contains(field.Type().String(), "/internal/"), "%s.%s", object.Name(), field.Name())
		}
	}
}
