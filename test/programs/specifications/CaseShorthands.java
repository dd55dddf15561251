class CaseShorthands {
    //@ requires n > 0;
    //@ ensures \result == 1;
    //@ also
    //@ old int opposite = n;
    //@ requires opposite < 0;
    //@ ensures \result == -1;
    //@ also
    //@ requires \else;
    //@ ensures \result == 0;
    static int sign(int n) {
        return n > 0 ? 1 : n < 0 ? -1 : 0;
    }

    //@ normal_behavior positive:
    //@   requires n > 0;
    //@ also normal_behavior others:
    //@   requires \else;
    //@   ensures \result == 0;
    static int clip(int n) {
        return n; // fails: Postcondition
    }

    //@ normal_behavior
    //@   requires a != null else NullPointerException;
    //@   recommends a.length > 0 else IllegalArgumentException;
    //@   ensures \result == a[0];
    static int first(int /*@ nullable @*/ [] a) {
        if (a.length == 0) throw new IllegalArgumentException();
        return a[0];
    }

    //@ recommends n >= 0 else IllegalArgumentException;
    static int lenient(int n) {
        return n; // fails: Postcondition
    }

    //@ recommends n >= 0 else IllegalArgumentException;
    //@ recommends m >= 0 else IllegalStateException;
    static void wrongException(int n, int m) {
        if (n < 0 || m < 0) throw new IllegalStateException(); // fails: ExceptionalPostcondition
    }

    //@ normal_behavior
    //@   requires true;
    static void caller(int[] a) {
        first(a); // fails: ExceptionalPostcondition
    }
}
