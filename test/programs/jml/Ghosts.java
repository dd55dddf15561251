class Ghosts {
    //@ ghost int calls;
    //@ ghost \bigint total = 0;

    //@ ensures calls == 0 && total == 0;
    Ghosts() {}

    //@ assignable total;
    //@ ensures total == \old(total) + amount;
    void add(long amount) {
        //@ set total = total + amount;
    }

    //@ assignable \nothing;
    void setOutsideTheFrame() {
        //@ set calls = 1; // fails: Assignable
    }

    //@ ensures calls == 1;
    void forgetsToSet() {} // fails: Postcondition

    void loopsForgetGhosts(int n) {
        //@ ghost int rounds = 0;
        for (int i = 0; i < n; i++) {
            //@ set rounds = 1;
            //@ set calls = 1;
        }
        //@ check rounds == 0; // fails: Assert
        //@ check calls == \old(calls); // fails: Assert
    }

    void ghostMustFit(int n) {
        //@ ghost \bigint wide = n + (\bigint) 1;
        //@ ghost int narrow = n + 1; // fails: ArithmeticOperationRange
    }

    void assumeAndUnreachable(int n) {
        //@ assume n > 0;
        if (n < 0) {
            //@ unreachable;
        }
        if (n == 1) {
            //@ unreachable; // fails: Unreachable
        }
    }
}

class GhostThrows {
    //@ exceptional_behavior
    //@   signals_only RuntimeException;
    /*@ pure @*/ int refuse() {
        throw new RuntimeException();
    }

    //@ ensures false;
    void ghostCall() {
        //@ ghost int never = refuse(); // fails: ExceptionList
    }

    //@ ensures \result == 1;
    int ghostDivision(int n) {
        try {
            //@ ghost int never = 1 / (n - n); // fails: PossiblyDivideByZero
        } catch (ArithmeticException e) {
            return 1;
        }
        return 0;
    }
}
