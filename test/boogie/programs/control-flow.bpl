var total: int;

procedure Structured(n: int) returns (r: int)
  requires n >= 0;
  ensures r == 2 * n;
{
  var i: int;
  i, r := 0, 0;
  while (true)
    invariant i <= n && r == 2 * i;
  {
    if (i == n) { break; }
    i, r := i + 1, r + 2;
  }
}

procedure Swap(a: int, b: int) returns (x: int, y: int)
  ensures x == b && y == a;
{
  x, y := a, b;
  x, y := y, x;
}

procedure LeavesOuter() {
  var x: int;
  x := 0;
  outer: while (*) invariant x == 0; {
    while (*) invariant x == 0; { x := 1; break outer; }
  }
  assert x == 0 || x == 1;
  assert x == 0; // fails: Assert
}

procedure LeavesIf(b: bool) {
  var x: int;
  x := 0;
  test: if (b) { break test; x := 5; } else if (*) { x := 1; }
  assert x <= 1;
}

procedure EarlyReturn(n: int) returns (r: int)
  ensures r >= 0;
{
  r := n;
  if (n < -5) {
    return; // fails: Postcondition
  }
  r := 0;
}

procedure BadInvariants(n: int) {
  var i: int;
  i := n;
  while (*)
    invariant i >= 0; // fails: LoopInvariantBeforeLoop
    invariant i <= n; // fails: LoopInvariant
  { i := i + 1; }
}

procedure AssertionsOpenALoop() {
  var i: int;
  i := 0;
  head:
    assert 0 <= i;
    assert i < 1; // fails: LoopInvariant
    goto step, done;
  step: i := i + 1; goto head;
  done: assert 0 <= i; return;
}

procedure TwoEntries() {
  var i: int;
  i := 0;
  goto left, right;
  left: assert 0 <= i; i := i + 1; goto right, done;
  right: assert 0 <= i; i := i + 2; goto left, done;
  done: assert 1 <= i; return;
}

procedure TwoEntriesWrong() {
  var i: int;
  i := 0;
  goto left, right;
  left: assert 0 <= i; i := i + 1; goto right, done;
  right: assume 0 <= i; i := i + 2; goto left, done;
  done:
    assert 2 <= i; // fails: Assert
    return;
}

procedure LoopForgetsWhatACallWrites()
  modifies total;
{
  total := 0;
  while (*) { call Add(1); }
  assert total == 0; // fails: Assert
}

procedure Add(n: int);
  requires n > 0;
  modifies total;
  ensures total == old(total) + n;

procedure NotAssumedAfterwards(n: int) {
  assert {:subsumption 0} n > 0; // fails: Assert
  assert n > 0; // fails: Assert
  assert n > 0;
}
