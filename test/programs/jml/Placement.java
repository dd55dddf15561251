// Wherever an annotation stands and however it is spelled, it counts, and it is no Java statement.
class Placement {
    int x;

    //@ ensures x == 1;
    void annotationIsNotTheBranch(boolean flag) { // fails: Postcondition
        if (flag)
            //@ assert flag;
            x = 1;
    }

    //@ ensures x == 1;
    void annotationIsNotTheLoopBody(int[] cells) { // fails: Postcondition
        for (int cell : cells)
            //@ assert true;
            x = 1;
    }

    //@ ensures x == 1;
    void annotationIsNotTheElse(boolean flag) { // fails: Postcondition
        if (flag) x = 2;
        else
            //@ assert !flag;
            x = 1;
    }

    @Deprecated
    //@ ensures false;
    void afterAnAnnotation() {} // fails: Postcondition

    public /*@ ensures false; @*/ void amongModifiers() {} // fails: Postcondition

    //@ ensures false;
    /** A comment in between. */
    void beforeJavadoc() {} // fails: Postcondition

    //@ ensures x == 1;
    void escapedNewline() { // fails: Postcondition
        x = 1; // \u000a x = 2;
    }

    //+OPENJML@ ensures false;
    void keyed() {} // fails: Postcondition

    //+ESC@ ensures false;
    void keyedEsc() {} // fails: Postcondition

    //@@@ ensures false;
    void manySigns() {} // fails: Postcondition

    //@ ensures_redundantly false;
    void redundantly() {} // fails: Postcondition

    //@ requires_redundantly n > 0;
    int redundantRequires(int n) {
        return 1 / n;
    }

    void callsIt() {
        redundantRequires(0); // fails: Precondition
    }

    //@ post false;
    void post() {} // fails: Postcondition

    void lastInBlock() {
        {
            x = 1;
            //@ assert x == 2; // fails: Assert
        }
    }

    void inCase(int n) {
        switch (n) {
            case 1:
                //@ assert n == 2; // fails: Assert
            default:
        }
    }

    void redundantAssert() {
        //@ assert_redundantly false; // fails: Assert
    }

    void redundantInvariant() {
        //@ loop_invariant_redundantly false; // fails: LoopInvariantBeforeLoop
        while (x > 0) x--;
    }
}
