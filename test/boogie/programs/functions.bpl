type Colour, Pair a b;
type Set a = [a]bool;
const unique red, green: Colour;
const favourite: Colour;

function twice(n: int): int { 2 * n }
function {:inline} thrice(n: int): int { twice(n) + n }
function {:define} positive(n: int): bool { n > 0 }
function {:identity} same(n: int): int; // trusted: same returns its argument
function sum(n: int): int { if n <= 0 then 0 else n + sum(n - 1) } // trusted: the recursion of sum ends
function first<a, b>(p: Pair a b): a;
function {:inline} choose<a>(test: bool, x: a, y: a): a { if test then x else y }
function f(int): int;
function g(int): int;
axiom (forall n: int :: { g(n) } f(n) > 0); // trusted: forall n
function {:never_pattern} hidden(int): int;
axiom (forall n: int :: hidden(n) == g(n));

procedure Constants() {
  assert red != green;
  assert favourite != red; // fails: Assert
}

procedure Bodies(n: int, p: Pair int bool) {
  assert thrice(n) == 3 * n && positive(1) && same(n) == n && sum(3) == 6;
  assert choose(true, 1, 2) == 1 && choose(false, red, green) == green;
  assert (var m := n + 1; m > n);
  assert first(p) == 0; // fails: Assert
}

procedure Triggered() { assume g(1) == 0; assert f(1) > 0; }
procedure NotTriggered() {
  assert f(1) > 0; // fails: Assert
}

procedure Avoided(n: int) {
  assume (forall k: int :: {:nopats twice(k)} twice(k) < same(k));
  assert twice(n) < n; // fails: Assert
}

procedure Maps(m: [int, int]int, s: Set Colour, cell: []int) {
  var n: [int, int]int;
  var nested: [int][bool]int;
  n := m;
  n[1, 2] := 3;
  nested[0][true] := 4;
  assert n[1, 2] == 3 && n[2, 1] == m[2, 1] && nested[0][true] == 4 && cell[:= 1][] == 1;
  assert s[red := s[red]] == s;
  assert n == m; // fails: Assert
}

procedure Lambdas(n: int) {
  var m: [int]int;
  m := (lambda i: int :: i + n);
  assert m[1] == n + 1 && m == (lambda j: int :: j + n);
  assert (forall k: int :: (lambda i: int :: (lambda j: int :: i + j + k))[1][2] == k + 3);
  assert m == (lambda i: int :: i + n + 1); // fails: Assert
}

procedure Numbers(x: real, n: int) {
  assert -7 div 2 == -4 && -7 mod 2 == 1 && 7 div -2 == -3 && 1 / 4 == 0.25 && 25e-2 == 0.25;
  assert int(-0.5) == -1 && real(int(x)) <= x && real(n) + 0.5 > real(n);
  assert real(int(x)) == x; // fails: Assert
}

procedure DivisionByZeroIsSomeNumber(n: int) {
  assert n div 0 == n div 0;
  assert n div 0 == 0; // fails: Assert
}

procedure Generic<a>(x: a, y: a) returns (r: a)
  ensures r == x;
{
  r := choose(true, x, y);
  assert r == y; // fails: Assert
}

procedure UsesGeneric() {
  var n: int;
  call n := Generic(1, 2);
  assert n == 1;
}
