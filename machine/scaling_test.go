package machine

import (
	"fmt"
	"testing"
)

// BenchmarkScaling runs each workload at two sizes. Where nothing is quadratic, ns/item is about the same for both.
func BenchmarkScaling(b *testing.B) {
	for _, w := range []struct{ name, source string }{
		{"loop.lis", "i := 0; while i < %d do i := i + 1 end"},
		{"recursion.oz", "local F in fun{F N} if =={N 0} then 0 else +{1 {F -{N 1}}} end end {F %d} end"},
		{"aliases.oz", `local Chain Read L in
		  fun{Chain N Vs} if =={N 0} then Vs else local V in set .Vs.1 = V {Chain -{N 1} V|Vs} end end end
		  proc{Read Vs} case Vs of V|Rest then set V = 1 {Read Rest} else skip end end
		  {Read {Chain %d [_]}} end`},
		{"stream.oz", "local S P in set P = newport{S} for I in 1..%d do send{P I} end end"},
		{"compare-with-nil.oz", `local Make Count in
		  fun{Make N L} if =={N 0} then L else {Make -{N 1} N|L} end end
		  fun{Count L N} if =={L nil} then N else {Count .L.2 +{N 1}} end end
		  {Count {Make %d nil} 0} end`},
		{"unify.oz", `local M in fun{M N L} if =={N 0} then L else {M -{N 1} _|L} end end
		  set {M %d nil} = {M %[1]d nil} end`},
		{"append.lis", `s := ""; while len(s) < %d do s := s ++ "x" end; n := len(s |> upper); s := ""`},
		{"prepend.obl", `letrec f(n, s) = if is(n, 0) then is(s, &(s, "")) else apply f(-(n, 1), &("x", s)) end
		  in apply f(%d, "") end`},
		{"print.oz", "local M in fun{M N T} if =={N 0} then T else {M -{N 1} f(T)} end end {M %d x} end"},
	} {
		for _, size := range []int{100_000, million} {
			b.Run(fmt.Sprintf("%s/%d", w.name, size), func(b *testing.B) {
				p := parse(b, w.name, fmt.Sprintf(w.source, size))
				for b.Loop() {
					m := finish(New(p, Options{Remember: true}))
					if _, tooLong := m.Result(); m.Failure() != nil || tooLong != nil {
						b.Fatal(m.Failure(), tooLong)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size), "ns/item")
			})
		}
	}
}
