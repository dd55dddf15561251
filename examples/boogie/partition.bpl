// Moves the negative entries of a[0..n) to the front. Change `right - 1` to `right` in the swap to see a failure.

var a: [int]int;

procedure Partition(n: int) returns (split: int)
  requires 0 <= n;
  modifies a;
  ensures 0 <= split && split <= n;
  ensures (forall k: int :: 0 <= k && k < split ==> a[k] < 0);
  ensures (forall k: int :: split <= k && k < n ==> a[k] >= 0);
{
  var right: int;
  split, right := 0, n;
  while (split < right)
    invariant 0 <= split && split <= right && right <= n;
    invariant (forall k: int :: 0 <= k && k < split ==> a[k] < 0);
    invariant (forall k: int :: right <= k && k < n ==> a[k] >= 0);
  {
    if (a[split] < 0) {
      split := split + 1;
    } else {
      a := a[split := a[right - 1]][right - 1 := a[split]];
      right := right - 1;
    }
  }
}
