// No contract may be used in its own proof, however long the way round.
class OwnContractInBody {
    //@ ensures \result == 1 && \result == 2;
    static /*@ pure @*/ int impossible() {
        //@ assert impossible() == 1; // fails: Assert
        return 0; // fails: Postcondition
    }

    //@ requires n >= 0;
    //@ ensures \result > n && \result < n;
    static /*@ pure @*/ int inLoop(int n) {
        //@ loop_invariant 0 <= i && (inLoop(n) > 0 || true);
        //@ decreases n - i;
        for (int i = 0; i < n; i++) {}
        return 0; // fails: Postcondition
    }
}

class CycleThroughBody {
    //@ ensures false;
    static /*@ pure @*/ int outer() {
        return inner();
    }

    //@ ensures outer() == 0 && false;
    static /*@ pure @*/ int inner() {
        return 0; // fails: Postcondition
    }
}

class CycleThroughInvariant { // fails: InvariantExit
    int level = 1;
    //@ invariant level > 0 && Checks.isPositive(this);

    void drop() { // fails: InvariantExit
        level = -1;
    }
}

class Checks {
    //@ ensures \result && gauge.level > 0;
    static /*@ pure @*/ boolean isPositive(CycleThroughInvariant gauge) {
        return true;
    }
}

class SelfProvingInvariant {
    //@ invariant twice(1) > 0;

    //@ requires 0 <= n && n < 100;
    //@ ensures \result > 2 * n && \result < 2 * n;
    /*@ pure @*/ final int twice(int n) {
        return 2 * n; // fails: Postcondition
    }
}

class MixedCycle {
    //@ requires 0 <= n && n < 10;
    //@ ensures false;
    static /*@ pure @*/ int outer(int n) {
        return inner(n + 1); // fails: TerminationDecreases
    }

    //@ requires 0 < n && n <= 10;
    //@ ensures outer(n - 1) == 0 && false;
    static /*@ pure @*/ int inner(int n) {
        return 0;
    }
}
