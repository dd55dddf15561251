var count: int where count >= 0; // trusted: the where clause of count
var other: int;

procedure Step(by: int) returns (before: int where before >= 0); // trusted: the contract of Step
  requires by > 0;
  free requires false;
  modifies count;
  ensures count == old(count) + by && before == old(count);

procedure Caller()
  modifies count, other;
  ensures count == old(count) + 3;
{
  var seen: int;
  assert count >= 0;
  other := 7;
  call seen := Step(1);
  call seen := Step(2);
  assert seen == old(count) + 1 && other == 7;
  assert false; // fails: Assert
}

procedure ArgumentIsReadBeforeTheCall()
  requires count == 2;
  modifies count;
{
  var seen: int;
  call seen := Step(count);
  assert count == 4;
  call count := Step(1);
  assert count == 4;
}

procedure BadCaller(n: int)
  modifies count;
{
  var seen: int;
  call seen := Step(n); // fails: Precondition
  free call seen := Step(-1); // trusted: free call
}

procedure Promises() returns (r: int)
  free requires other == 1; // trusted: free requires
  free ensures r == 5; // trusted: free ensures
  ensures other == 1;
{
}

procedure Believes() {
  var r: int;
  call r := Promises();
  assert r == 5;
}

procedure Renamed(a: int) returns (b: int where b > a);
  ensures b > a;
implementation Renamed(x: int) returns (y: int) { havoc y; }
implementation Renamed(b: int) returns (a: int) {
  a := b;
} // fails: Postcondition

procedure WhereIsNotChecked() {
  var x: int where x > 0;
  x := 0;
  assert x == 0;
  while (*) { x := x; }
  assert x > 0;
}

procedure FreeInvariant() {
  var x: int;
  while (*) free invariant x == 3; { havoc x; } // trusted: free invariant
  assert x == 3;
}

procedure Impossible(n: int) // warning: its proof is empty
  requires n < n;
{
  assert false;
}
