package latex

import "testing"

func TestMath(t *testing.T) {
	for plain, want := range map[string]string{
		"R(G1a) = q12·R(G[211]) = 1e-12 × ?":  `R(G_{1a}) = q_{12} \cdot R(G_{[211]}) = 1 \cdot 10^{-12} \times {?}`,
		`p6 = p1·p2·p(node $G1_\x) = 1 − 0.5`: `p_{6} = p_{1} \cdot p_{2} \cdot p_{\mbox{\scriptsize \$G1\_\textbackslash{}x}} = 1 - 0.5`,
	} {
		if got := Math(plain); got != want {
			t.Errorf("%s: got %s, want %s", plain, got, want)
		}
	}
}
