var Heap: [ref, name]any;
const balance, owner: name;
const Account, Object, Savings: name;
const one, two: int;
axiom Savings <: Account && Account <: Object;

procedure Deposit(this: ref, amount: int);
  requires this != null && amount > 0;
  modifies Heap;
  ensures cast(Heap[this, balance], int) == old(cast(Heap[this, balance], int)) + amount;
  ensures Heap[this, owner] == old(Heap[this, owner]);

implementation Deposit(account: ref, sum: int) {
  var before: int;
  start:
    before := cast(Heap[account, balance], int);
    Heap[account, balance] := before + sum;
    return;
}

procedure Names() {
  start:
    assert balance != owner && Savings <: Object && Object <: Object && !(Account <: Savings);
    assert one != two; // fails: Assert
    return;
}

procedure Rounding() {
  start:
    assert 6 / 2 == 3 && 6 % 2 == 0 && (-7 / 2 == -3 || -7 / 2 == -4);
    assert -7 / 2 == -4; // fails: Assert
    return;
}

procedure RemainderByZero(n: int) {
  start:
    assert n % 0 == n; // fails: Assert
    return;
}

procedure InputsAreCopies(n: int) returns (r: int)
  ensures r == n;
{
  start:
    n := n + 1;
    r := n;
    return; // fails: Postcondition
}
