function {:builtin "exp) (assert false"} odd(int): int;
function {:bvbuiltin "bvadd"} misfit(bv8, bv16): bv8;

procedure {:inline 1} Inlined() { } // undecided: {:inline} on a procedure
procedure {:selective_checking} Selective() { assert false; } // undecided: {:selective_checking}
procedure Under() {
  assert {:verified_under true} false; // undecided: {:verified_under}
}
procedure Soft() {
  assume {:soft} {:id "s"} false; // undecided: {:soft}
  assert false;
}
procedure Assumption() {
  var {:assumption} a: bool; // undecided: {:assumption}
  assert a;
}
procedure UnknownBuiltin() {
  assert odd(1) == 0; // undecided: the built-in function
}
procedure WrongSorts() {
  assert misfit(1bv8, 1bv16) == 2bv8; // undecided: the built-in function "bvadd"
}
procedure Strings(s: string) { // undecided: string
  assert s == s;
}
procedure {:verify false} Skipped() { assert false; } // trusted: skipped by {:verify false}
procedure {:timeLimit 5} {:anything "goes", 1} Hints() {
  assume {:captureState "here"} true;
  assert {:split_here} true;
}
