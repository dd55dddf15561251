// The contract compares only neighbours, so the result is the least element by induction over the array.
// The solver cannot do that. The file in proofs/ does: run `almagest verify examples/coq`.
public final class Sorted {
    //@ requires a.length > 0;
    //@ requires (\forall int k; 0 <= k && k < a.length - 1; a[k] <= a[k + 1]);
    //@ ensures (\forall int k; 0 <= k && k < a.length; \result <= a[k]);
    public static /*@ pure @*/ int least(int[] a) {
        return a[0];
    }
}
