class PureCalls {
    int size;

    //@ requires n > 0;
    //@ ensures \result > 0 && \result == n;
    static /*@ pure @*/ int positive(int n) {
        return n;
    }

    void outsideThePrecondition(int n) {
        //@ assert positive(n) > 0; // fails: UndefinedCalledMethodPrecondition
    }

    void guardedCallTellsNothingElse(int n) {
        //@ assert n > 0 ==> positive(n) == n;
        //@ assert n > 0; // fails: Assert
    }

    //@ ensures \result >= 0;
    /*@ pure @*/ int hidden() {
        return size > 0 ? 1 : 0;
    }

    void onlyTheContractIsKnown() {
        int first = hidden();
        //@ assert first == hidden() && first >= 0;
        //@ assert first <= 1; // fails: Assert
    }

    void writesChangeResults() {
        int before = hidden();
        size = 1;
        //@ assert hidden() == before; // fails: Assert
    }

    //@ ensures \result == \old(hidden());
    int inThePreState() {
        int before = hidden();
        size = 0;
        return before;
    }

    //@ ensures \fresh(\result);
    static /*@ pure @*/ Object make() {
        return new Object();
    }

    void freshResultsDiffer() {
        //@ assert make() == make(); // fails: Assert
    }

    void freshResultsDifferInCode() {
        boolean same = make() == make();
        //@ assert !same;
        //@ assert same; // fails: Assert
    }

    void equalsIsNoCongruence(PureCalls other) {
        if (equals(other)) {
            //@ assert hidden() == other.hidden(); // fails: Assert
        }
    }

    //@ model static pure boolean isEven(int n) { return n % 2 == 0; }

    //@ requires isEven(n) && n < 100;
    //@ ensures isEven(\result);
    static int nextEven(int n) {
        return n + 2;
    }

    //@ ensures false;
    //@ model static pure int impossible();

    void impossibleContractProvesNothingElse(int n) {
        //@ assert n == 0; // fails: Assert
    }
}

class Node {
    boolean isMarked;

    //@ ensures \fresh(\result) && !\result.isMarked;
    static /*@ pure @*/ Node make() {
        return new Node();
    }

    //@ requires (\forall Node node; node.isMarked);
    static void newNodesAreNotCovered() {
        //@ assert make().isMarked; // fails: Assert
    }

    //@ requires (\forall Node node; node.isMarked);
    static void newNodesAreNotCoveredInCode() {
        Node made = make();
        //@ assert made.isMarked; // fails: Assert
    }
}
