type ref, Field a, List a;
type Heap = <a>[ref, Field a]a;
var heap: Heap;
const unique size, rank: Field int;
const unique next: Field ref;
const alive: Field bool;

function nil<a>(): List a;
function cons<a>(head: a, tail: List a): List a;
function head<a>(list: List a): a;
axiom (forall<a> x: a, rest: List a :: head(cons(x, rest)) == x);

procedure Grow(o: ref)
  modifies heap;
  ensures heap[o, size] == old(heap[o, size]) + 1;
  ensures (forall<a> p: ref, f: Field a :: heap[p, f] == old(heap[p, f]) || (p == o && f == size));
{
  heap[o, size] := heap[o, size] + 1;
}

procedure Frames(o: ref, p: ref)
  requires o != p && heap[o, alive] && heap[p, size] == 1;
  modifies heap;
{
  heap[o, next] := p;
  call Grow(o);
  assert heap[o, alive] && heap[heap[o, next], size] == 1 && heap[o, rank] == old(heap[o, rank]);
  assert heap[o, size] == old(heap[o, size]); // fails: Assert
}

procedure Lists() {
  assert head(cons(1, nil())) == 1 && head(cons(true, nil()));
  assert head(head(cons(cons(2, nil()), nil()))) == 2;
  assert head(nil()) == 0; // fails: Assert
}

procedure TypesAreDisjoint<a>(x: a, y: a, z: a) {
  assert !(x == 1 && x == true);
  assert x == true ==> x == y || y == z || x == z;
  assert x != 1; // fails: Assert
}

procedure Lambdas(o: ref, n: int) {
  var copy: Heap;
  copy := (lambda<a> p: ref, f: Field a :: heap[o, f]);
  assert (forall p: ref :: copy[p, size] == heap[o, size]);
  assert (lambda i: int :: n)[0] == n && (lambda i: int :: true)[0] && (lambda i: int :: o)[0] == o;
  assert false; // fails: Assert
}

procedure Diagonal(o: ref, f: Field [Heap]bool) {
  var odd: [Heap]bool;
  odd := (lambda h: Heap :: !h[o, f][h]); // trusted: its keys may hold maps of its own type
  assert (lambda<a> x: a :: true)[1]; // trusted: its keys may hold maps of its own type
}

procedure AMapMayHoldItself(m: <a>[a]a) {
  assert m[m := m][m] == m && m[1 := 2][true := false][1] == 2;
  assert false; // fails: Assert
}

procedure LoopsKeepTypes(o: ref) {
  var m: [bool]int;
  var b: bool;
  while (*) { havoc m; b := heap[o, alive]; }
  assert m[b] == m[true] || m[b] == m[false];
}
