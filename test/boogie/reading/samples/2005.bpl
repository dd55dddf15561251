// One of everything in the dialect of 2005.
type Colour, Shape;
const Cell, Object, next, value: name, red: Colour;
var heap: [ref, name]any;
function isLive, isShared(ref) returns (bool);
function typeOf(o: ref) returns (name);
function mark(any) returns (any);

axiom Cell <: Object;
axiom (∀ o: ref • isLive(o) ⇒ o ≠ null ∧ typeOf(o) <: Object);
axiom (exists k: int :: mark(k) == k <==> true);

procedure Count(o: ref) returns (n: int);

procedure Halve(o: ref, by: int) returns (rest: any);
  requires o != null && cast(heap[o, value], int) >= 0;
  modifies heap;
  ensures heap[o, next] == old(heap[o, next]);

implementation Halve(cell: ref, by: int) returns (rest: any) {
  var if, #count: int;
start:
  by := by + 2;
  goto even, odd;
even:
  assume cast(heap[cell, value], int) % by == 0;
  heap[cell, value] := cast(heap[cell, value], int) / by;
  return;
odd:
  havoc if;
  call rest := Count(cell);
  assert cast(red, any) != rest || -if < 0;
  return;
}
