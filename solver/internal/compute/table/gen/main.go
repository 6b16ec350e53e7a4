// Command gen writes the table's AVX2 and AVX-512 kernels. It is a module of
// its own so that avo stays out of netrel's. Run it with go generate in the
// folder above, whose kernels.go says what each kernel does.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// leafWords is the length of the table package's bit sets.
const leafWords = 64

// An isa is an instruction set with vectors of a given width in bytes.
type isa struct {
	name   string
	width  int
	vector func() reg.VecVirtual
}

func main() {
	build.ConstraintExpr("!purego")
	for _, set := range []isa{{"AVX2", 32, build.YMM}, {"AVX512", 64, build.ZMM}} {
		set.spread()
		set.expand()
		set.mix("mix1", 1)
		set.mix("mix3", 3)
	}
	build.Generate()
}

func (s isa) begin(name, signature string) {
	build.TEXT(name+s.name, build.NOSPLIT, signature)
	build.Pragma("noescape")
}

func end() {
	build.VZEROUPPER()
	build.RET()
}

func param(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }

func (s isa) load(from operand.Mem) reg.VecVirtual {
	v := s.vector()
	build.VMOVUPD(from, v)
	return v
}

// weights broadcasts q and p of each edge.
func (s isa) weights(edges int) []reg.VecVirtual {
	from := operand.Mem{Base: param("w")}
	w := make([]reg.VecVirtual, 2*edges)
	for i := range w {
		w[i] = s.vector()
		build.VBROADCASTSD(from.Offset(8*i), w[i])
	}
	return w
}

// butterfly sets row = q·(the row without the edge) + p·row, for each edge and each row that holds it.
func butterfly(rows, w []reg.VecVirtual) {
	for e := range len(w) / 2 {
		for i, row := range rows {
			if i>>e&1 == 1 {
				build.VMULPD(w[2*e+1], row, row)
				build.VFMADD231PD(w[2*e], rows[i^1<<e], row)
			}
		}
	}
}

func (s isa) mix(name string, edges int) {
	s.begin(name, "func(f *float64, stride, n int, w *float64)")
	first, stride, n := param("f"), param("stride"), param("n")
	w := s.weights(edges)
	build.SHLQ(operand.U8(3), stride)
	at := []reg.Register{first}
	for i := 1; i < 1<<edges; i++ {
		next := build.GP64()
		build.LEAQ(operand.Mem{Base: at[i-1], Index: stride, Scale: 1}, next)
		at = append(at, next)
	}
	column := build.GP64()
	build.XORQ(column, column)
	cell := func(row int) operand.Mem { return operand.Mem{Base: at[row], Index: column, Scale: 8} }

	build.Label("loop")
	rows := make([]reg.VecVirtual, len(at))
	for i := range rows {
		rows[i] = s.load(cell(i))
	}
	butterfly(rows, w)
	for i := 1; i < len(rows); i++ {
		build.VMOVUPD(rows[i], cell(i))
	}
	build.ADDQ(operand.U8(s.width/8), column)
	build.CMPQ(column, n)
	build.JLT(operand.LabelRef("loop"))
	end()
}

func (s isa) expand() {
	s.begin("expand", "func(f *float64, joined *[64]uint64, rows *[256][8]float64, w *float64)")
	f, joined, lookup := param("f"), param("joined"), param("rows")
	w := s.weights(3)
	left := build.GP64()
	build.MOVQ(operand.U32(leafWords), left)

	build.Label("loop")
	for part := 0; part < 64; part += s.width {
		rows := make([]reg.VecVirtual, 8)
		for i := range rows {
			offset := build.GP64()
			build.MOVBQZX(operand.Mem{Base: joined, Disp: i}, offset)
			build.SHLQ(operand.U8(6), offset)
			rows[i] = s.load(operand.Mem{Base: lookup, Index: offset, Scale: 1, Disp: part})
		}
		butterfly(rows, w)
		for i, row := range rows {
			build.VMOVUPD(row, operand.Mem{Base: f, Disp: 64*i + part})
		}
	}
	build.ADDQ(operand.U8(8), joined)
	build.ADDQ(operand.U32(512), f)
	build.DECQ(left)
	build.JNZ(operand.LabelRef("loop"))
	end()
}

func (s isa) spread() {
	s.begin("spread", "func(u, v, holds *[64]uint64) bool")
	u, v, holds := param("u"), param("v"), param("holds")
	changed := s.vector()
	for i := 0; i < 8*leafWords; i += s.width {
		atU, atV := operand.Mem{Base: u, Disp: i}, operand.Mem{Base: v, Disp: i}
		a, b, crossing := s.load(atU), s.load(atV), s.vector()
		build.VXORPD(a, b, crossing)
		build.VANDPD(operand.Mem{Base: holds, Disp: i}, crossing, crossing)
		build.VORPD(crossing, a, a)
		build.VORPD(crossing, b, b)
		build.VMOVUPD(a, atU)
		build.VMOVUPD(b, atV)
		if i == 0 {
			build.VMOVAPD(crossing, changed)
		} else {
			build.VORPD(crossing, changed, changed)
		}
	}
	if s.width == 64 {
		lanes := build.K()
		build.VPTESTMQ(changed, changed, lanes)
		build.KORTESTW(lanes, lanes)
	} else {
		build.VPTEST(changed, changed)
	}
	result := build.GP8()
	build.SETNE(result)
	build.Store(result, build.ReturnIndex(0))
	end()
}
