function {:bvbuiltin "bvadd"} add(bv8, bv8): bv8;
function {:bvbuiltin "bvand"} and(bv8, bv8): bv8;
function {:bvbuiltin "bvule"} atMost(bv8, bv8): bool;
function {:bvbuiltin "(_ sign_extend 8)"} widen(bv8): bv16;
function {:builtin "bv2int"} value(bv8): int;
function {:builtin "rem"} rem(int, int): int;
function {:builtin "MapConst"} everywhere(bool): [int]bool;
function {:builtin "MapOr"} union([int]bool, [int]bool): [int]bool;

procedure Bits(x: bv8, y: bv8) {
  assert add(255bv8, 2bv8) == 1bv8 && atMost(and(x, y), x);
  assert (x ++ y)[16:8] == x && x[8:3] ++ x[3:0] == x && widen(128bv8) == 65408bv16;
  assert value(200bv8) == 200 && 0 <= value(x) && value(x) < 256;
  assert atMost(x, add(x, 1bv8)); // fails: Assert
}

procedure Others(s: [int]bool) {
  assert rem(7, -2) == -1 && rem(-7, 2) == 1;
  assert union(s, everywhere(false))[3] == s[3];
  assert union(s, everywhere(false))[3]; // fails: Assert
}
