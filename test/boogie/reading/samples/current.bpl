// One of everything in today's Boogie. /* Comments /* nest */. */
type Account, Slot a;
type {:builtin "Seq"} Row a;
type Store = <a>[Account, Slot a]a;
type Table k v = [k]v;
datatype Tree<a> { Leaf(), Twig(item: a), Fork(item: a, low: Tree a, high: Tree a) }

const unique balance, limit: Slot int;
const rate: real uses { axiom rate == 2.5e-2; }
const {:extern} spare: bool;
const spare: bool;
var store: Store where store[\old, limit] >= 0;
var \old: Account;

function blank<a>(): a;
function swap<b, a>(x: a, y: b) returns (Table b a);
function {:inline} larger(x, y: int): int { if x > y then x else y }
function {:bvbuiltin "bvadd"} add8(bv8, bv8): bv8;
revealed function size<a>(t: Tree a): int { if t is Fork then 1 + size(t->low) + size(t->high) else 0 } uses {
  hideable axiom (forall<a> t: Tree a :: {size(t)} {:weight 2} {:nopats larger(size(t), 0)} size(t) >= 0);
}
function {:ignore} broken(x: Missing): int;

axiom (∀ i: int • i ≥ 0 ∧ ¬(i ≠ 0) ⇒ larger(i, 0) ≤ 0);
axiom (exists<a> s: Slot a :: s == balance) <== spare <==> true;
axiom (var m, n := (lambda<a> s: Slot a :: blank() : a), 3; m[limit := n][limit] == n);
axiom (add8(1bv8, 2bv8) ++ 0bv4)[6:2] == 12bv4 && int(7 / 2) == 7 div 2 && real(7 mod 2) ** 2.0 == 1e0;
axiom 0x1.8e0f24e8 + -0x0.8e0f24e8 < 0+oo24e8 || "a" == "b" || RNE != roundTowardZero;
#if !FILE_0
this is left out
#else
#line 1 elsewhere.bpl
#endif

pure procedure Pick<a>(x: a) returns (y: a);
  free ensures y == x;

procedure {:priority 2} Pay(from: Account, sum: int where sum > 0) returns (paid: bool)
  requires {:msg "needs money"} store[from, balance] >= sum;
  modifies store;
  ensures paid ==> store[from, balance] == old(store)[from, balance] - sum;
{
  var i: int, t, u, v: Tree int;
  var grid: [int][int]Tree int;
  i, paid := 0, false;
  outer: while (i < sum)
    invariant i <= sum;
    free invariant |{ var b: bool; A: b := i >= 0; goto B; B: return b; }|;
    measure sum - i;
  {
    if (*) { break outer; } else if (paid) { break; } else { goto done; }
    store[from, balance] := store[from, balance] - 1;
  }
  free call {:note i} t := Pick(Fork(1, Leaf(), Twig(2)));
  Fork(i, u, v) := t->(item := 4);
  grid[0][1]->low->item := swap(i, true)[false];
  havoc i, t;
  hide size; reveal *; push; pop;
  done: assume {:partition} paid; assert {:id "last"} paid; return;
}

implementation Pick<b>(given: b) returns (taken: b) { taken := given; }
