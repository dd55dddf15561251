class Cases {
    int state;

    //@ requires n > 0;
    //@ {|
    //@   requires n < 9;
    //@   ensures \result == 1;
    //@ also
    //@   requires n >= 9;
    //@   ensures \result == 2;
    //@ |}
    static int nested(int n) {
        return n < 9 ? 1 : 2;
    }

    static void outerClauseBindsEveryCase() {
        int high = nested(9);
        //@ assert high == 2;
        nested(0); // fails: Precondition
    }

    //@ requires n >= 0;
    //@ ensures \result == 1;
    //@ also
    //@ requires n <= 0;
    //@ ensures \result == -1;
    static int overlapping(int n) {
        return n >= 0 ? 1 : -1; // fails: Postcondition
    }

    //@ ensures \result == k;
    static int parametersKeepTheirEntryValues(int k) {
        k = 0;
        return k; // fails: Postcondition
    }

    //@ public normal_behaviour
    //@   requires n >= 0;
    //@   ensures \result == n;
    //@ also public exceptional_behaviour
    //@   requires n < 0;
    //@   signals_only IllegalArgumentException;
    public static /*@ pure @*/ int checked(int n) {
        if (n < 0) throw new IllegalArgumentException("negative: " + n);
        return n;
    }

    //@ normal_behavior
    //@   ensures \result == (n < 0 ? 0 : n);
    static int recovers(int n) {
        try {
            return checked(n);
        } catch (IllegalArgumentException e) {
            return 0;
        }
    }

    //@ normal_behavior
    //@   ensures true;
    static void doesNotRecover(int n) {
        checked(n); // fails: ExceptionalPostcondition
    }

    //@ exceptional_behavior
    //@   requires n <= 0;
    //@   signals_only IllegalArgumentException;
    static void mustThrow(int n) { // fails: Postcondition
        if (n < 0) throw new IllegalArgumentException();
    }

    //@ signals_only IllegalArgumentException;
    static void unlistedException() {
        throw new IllegalStateException(); // fails: ExceptionList
    }

    //@ signals (RuntimeException e) state == \old(state);
    //@ signals (IllegalStateException e) true;
    void everyMatchingSignalsApplies() {
        state = 0;
        throw new IllegalStateException(); // fails: ExceptionalPostcondition
    }

    //@ signals_only ArithmeticException;
    //@ signals (ArithmeticException e) n == 0;
    //@ ensures n != 0;
    static int listedImplicitException(int n) {
        return 1 / n;
    }

    //@ old int before = state;
    //@ requires before < 10;
    //@ ensures state == before + 1;
    void oldVariable() {
        state++;
    }

    //@ forall int bound;
    //@ requires n <= bound;
    //@ ensures \result <= bound;
    static int atMost(int n) {
        return n > 0 ? n - 1 : n;
    }

    //@ forall int bound;
    //@ requires n <= bound;
    //@ ensures \result < bound;
    static int below(int n) {
        return n; // fails: Postcondition
    }
}
