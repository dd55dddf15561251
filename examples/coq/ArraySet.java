// A set in an array, proved against a mathematical one. proofs/Sets.v defines IntSet in Coq.
// The contract of `add` is proved of its definition, and the solver then uses it. `empty` has no contract,
// so the constructor is proved in Coq, from the definitions.

/*@ @Coq("Sets.t") model interface IntSet {
  @     static no_state helper @Coq("Sets.empty") IntSet empty();
  @     no_state helper @Coq("Sets.has") boolean has(int x);
  @     no_state helper @Coq("Sets.size") \bigint size();
  @
  @     public normal_behavior
  @         ensures (\forall int y; \result.has(y) <==> y == x || has(y));
  @         ensures \result.size() == (has(x) ? size() : size() + 1);
  @     no_state helper @Coq("Sets.add") IntSet add(int x);
  @ }
  @*/

public final class ArraySet {
    //@ public ghost IntSet members = IntSet.empty();

    private final /*@ spec_public @*/ int[] items = new int[100];
    private /*@ spec_public @*/ int count;

    //@ public invariant items.length == 100 && 0 <= count && count <= 100;
    /*@ public invariant members.size() == count
      @     && (\forall int x; members.has(x) <==> (\exists int i; 0 <= i && i < count; items[i] == x));
      @*/

    //@ ensures members == IntSet.empty();
    public ArraySet() {}

    //@ ensures \result == members.has(x);
    public /*@ pure @*/ boolean contains(int x) {
        //@ loop_invariant 0 <= i && i <= count && (\forall int k; 0 <= k && k < i; items[k] != x);
        //@ decreases count - i;
        for (int i = 0; i < count; i++) {
            if (items[i] == x) return true;
        }
        return false;
    }

    //@ requires members.size() < 100;
    //@ ensures members == \old(members).add(x);
    public void add(int x) {
        boolean isNew = !contains(x);
        //@ set members = members.add(x);
        if (isNew) {
            items[count] = x;
            count++;
        }
    }

    //@ ensures \result == members.size();
    public /*@ pure @*/ int size() {
        return count;
    }
}
