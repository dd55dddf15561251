/** Procedures that are correct, and that verify only with invariants that are not written. */
export const NEEDING_INVARIANTS: Record<string, string> = {
  "a counter": `var i: int, n: int;
    assume 0 <= n; i := 0;
    while i < n {
      i := i + 1;
    }
    assert i == n;`,
  "a loop that may not run": `var i: int, n: int;
    i := 0;
    while i < n {
      i := i + 1;
    }
    assert i == ite(n > 0, n, 0);`,
  "limits that no guard gives": `var x: int, y: int, z: int, go: bool;
    assume 2 <= y && y <= 5; x := 3 * y; z := 0;
    while go {
      z := z + x; x := x + 1;
      if x > 40 {
        x := 7;
      }
      havoc go;
    }
    y := x * 2;
    assert y > 10 && y + x < 121 && z + 1 > 0;`,
  "three ints in step": `var a: int, b: int, i: int, n: int, c: bool;
    assume 0 <= n; a := 0; b := 0; i := n;
    while i != 0 {
      havoc c;
      if c {
        a := a + 1; b := b + 2;
      } else {
        a := a + 2; b := b + 1;
      }
      i := i - 1;
    }
    assert a + b == 3 * n;`,
  "a stride": `var i: int;
    i := 0;
    while i < 101 {
      i := i + 3;
    }
    assert i == 102;`,
  "a flag and a reference": `var ok: bool, p: ref, i: int;
    assume p != null; ok := true;
    while i > 0 {
      ok := ok && p != null; havoc p, i; assume length(p) > 0 && p != null;
    }
    assert ok;`,
  "a call that counts": `var g: int, before: int, first: int, i: int;
    first := g; i := 0;
    while i < 10 {
      before := g; havoc g; assume g == before + 2; i := i + 1;
    }
    assert g - first > 19;`,
  "a search downwards, with a flag": `var a: [int]int, i: int, n: int, x: int, found: bool;
    i := n - 1; found := false;
    while i >= 0 && !found {
      found := a[i] == x; i := i - 1;
    }
    assert found == (exists k: int :: 0 <= k && k < n && a[k] == x);`,
  "one loop for the next": `var a: [int]int, i: int, n: int, s: int;
    i := 0;
    while i < n {
      a := a[i := i]; i := i + 1;
    }
    i := 0; s := 0;
    while i < n {
      s := s + a[i]; i := i + 1;
    }
    assert s >= 0;`,
  "what a written invariant lacks": `var i: int, s: int, n: int;
    i := 0; s := 0;
    while i < n {
      invariant s >= 0;
      s := s + i; i := i + 1;
    }`,
};

/** Procedures whose search takes a second or more, and the guesses that their proofs need. */
export const NEEDING_GUESSES: Record<string, [string, string[]]> = {
  division: [
    `var a: int, b: int, q: int, r: int;
    assume 0 <= a && 0 < b; q := 0; r := a;
    while r >= b {
      r := r - b; q := q + 1;
    }
    assert a == q * b + r && 0 <= r && r < b;`,
    ["a == q * b + r", "0 <= r"],
  ],
  "a series": [
    `var i: int, n: int, s: int;
    assume 0 <= n; i := 0; s := 0;
    while i < n {
      i := i + 1; s := s + i;
    }
    assert 2 * s == n * (n + 1);`,
    ["2 * s == i * (i + 1)"],
  ],
  "a function of the inputs": [
    `function gcd(a: int, b: int): int;
    axiom (forall a: int, b: int :: { gcd(a, b) } a == b ==> gcd(a, b) == a);
    axiom (forall a: int, b: int, c: int :: { gcd(a, b), gcd(c, b) } c == a - b ==> gcd(a, b) == gcd(c, b));
    axiom (forall a: int, b: int, c: int :: { gcd(a, b), gcd(a, c) } c == b - a ==> gcd(a, b) == gcd(a, c));
    var m: int, n: int, x: int, y: int;
    x := m; y := n;
    while x != y {
      if x > y {
        x := x - y;
      } else {
        y := y - x;
      }
    }
    assert x == gcd(m, n);`,
    ["gcd(x, y) == gcd(m, n)"],
  ],
  "a maximum": [
    `var a: [int]int, i: int, n: int, m: int;
    assume 0 < n; m := a[0]; i := 1;
    while i < n {
      if a[i] > m {
        m := a[i];
      }
      i := i + 1;
    }
    assert (forall k: int :: 0 <= k && k < n ==> a[k] <= m);
    assert (exists k: int :: 0 <= k && k < n && a[k] == m);`,
    ["(forall k: int :: 0 <= k && k < i ==> a[k] <= m)", "(exists k: int :: 0 <= k && k < n && a[k] == m)"],
  ],
  "a binary search": [
    `var a: [int]int, low: int, high: int, mid: int, n: int, x: int;
    assume 0 <= n && (forall j: int, k: int :: 0 <= j && j <= k && k < n ==> a[j] <= a[k]); low := 0; high := n;
    while low < high {
      mid := (low + high) div 2;
      assert 0 <= mid && mid < n;
      if a[mid] == x {
        return;
      }
      if a[mid] < x {
        low := mid + 1;
      } else {
        high := mid;
      }
    }
    assert (forall k: int :: 0 <= k && k < n ==> a[k] != x);`,
    [
      "0 <= low",
      "high <= n",
      "(forall k: int :: 0 <= k && k < low ==> a[k] != x)",
      "(forall k: int :: high <= k && k < n ==> a[k] != x)",
    ],
  ],
  "a heap that is updated in place": [
    `var h: [ref][int]int, first: [ref][int]int, a: ref, b: ref, i: int;
    assume a != b && length(a) > 5; first := h; i := 0;
    while i < length(a) {
      h := h[a := h[a][i := h[a][i] + 1]]; i := i + 1;
    }
    assert h[a][5] == first[a][5] + 1 && h[b][0] == first[b][0] && h[a][-1] == first[a][-1];`,
    [
      "(forall k: int :: 0 <= k && k < i ==> h[a][k] == first[a][k] + 1)",
      "(forall k: int :: i <= k ==> h[a][k] == first[a][k])",
      "(forall k: ref :: k != a ==> h[k] == first[k])",
    ],
  ],
  "a reversal": [
    `var a: [int]int, first: [int]int, i: int, j: int, n: int, t: int;
    assume 0 <= n; first := a; i := 0; j := n - 1;
    while i < j {
      t := a[i]; a := a[i := a[j]]; a := a[j := t]; i := i + 1; j := j - 1;
    }
    assert (forall k: int :: 0 <= k && k < n ==> a[k] == first[n - 1 - k]);`,
    [
      "i + j == n - 1",
      "(forall k: int :: 0 <= k && k < i ==> a[k] == first[n - k - 1])",
      "(forall k: int :: i <= k && k <= j ==> a[k] == first[k])",
    ],
  ],
  "a matrix": [
    `var m: [int][int]int, i: int, j: int, n: int;
    i := 0;
    while i < n {
      j := 0;
      while j < n {
        m := m[i := m[i][j := 0]]; j := j + 1;
      }
      i := i + 1;
    }
    assert (forall r: int, c: int :: 0 <= r && r < n && 0 <= c && c < n ==> m[r][c] == 0);`,
    [
      "(forall k: int :: 0 <= k && k < j ==> m[i][k] == 0)",
      "(forall r: int, c: int :: 0 <= r && r < i && 0 <= c && c < n ==> m[r][c] == 0)",
    ],
  ],
};
