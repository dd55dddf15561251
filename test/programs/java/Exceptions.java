class Exceptions {
    int state;

    static class Refused extends Exception {
        final int code;

        //@ normal_behavior
        //@   ensures this.code == code;
        /*@ pure @*/ Refused(int code) {
            super("refused");
            this.code = code;
        }
    }

    //@ assignable \nothing;
    //@ ensures n >= 0;
    //@ signals_only Refused;
    //@ signals (Refused e) n < 0 && e.code == n;
    static void check(int n) throws Refused {
        if (n < 0) throw new Refused(n);
    }

    //@ normal_behavior
    //@   ensures \result == (n < 0 ? n : 0);
    int catches(int n) {
        try {
            check(n);
            return 0;
        } catch (Refused e) {
            return e.code;
        }
    }

    //@ ensures \result == 1 && state == 2;
    int resultIsFixedBeforeFinally() {
        state = 1;
        try {
            return state;
        } finally {
            state = 2;
        }
    }

    //@ normal_behavior
    //@   ensures \result == 2;
    int finallyOverrides(boolean flag) {
        try {
            if (flag) throw new IllegalStateException();
            return 1;
        } finally {
            return 2;
        }
    }

    //@ ensures \result == 123;
    int innerFinallyRunsFirst() {
        int trace = 0;
        leave:
        try {
            try {
                trace = 1;
                break leave;
            } finally {
                trace = trace * 10 + 2;
            }
        } finally {
            trace = trace * 10 + 3;
        }
        return trace;
    }

    //@ ensures \result == 1;
    int firstMatchingCatch() {
        try {
            throw new NumberFormatException();
        } catch (IllegalStateException | IllegalArgumentException e) {
            return 1;
        } catch (RuntimeException e) {
            return 2;
        }
    }

    //@ normal_behavior
    //@   ensures true;
    void siblingCatchDoesNotApply() {
        try {
            throw new IllegalStateException();
        } catch (IllegalStateException e) {
            throw new IllegalArgumentException(); // fails: ExceptionalPostcondition
        } catch (IllegalArgumentException e) {
        }
    }

    int wrongCatch(int n) {
        try {
            return 1 / n; // fails: PossiblyDivideByZero
        } catch (NullPointerException e) {
            return 0;
        }
    }

    void unspecifiedCalleeMayThrow() {
        boolean finished = false;
        try {
            wrongCatch(1);
            finished = true;
        } catch (RuntimeException e) {
        }
        //@ assert finished; // fails: Assert
    }

    void throwsNull(/*@ nullable @*/ RuntimeException problem) {
        throw problem; // fails: PossiblyNullValue
    }

    void locksNull(/*@ nullable @*/ Object lock) {
        synchronized (lock) {} // fails: PossiblyNullValue
    }

    void finallyInALoop() {
        int rounds = 0;
        //@ loop_invariant rounds == i && i <= 3;
        for (int i = 0; i < 3; i++) {
            try {
                continue;
            } finally {
                rounds++;
            }
        }
        //@ assert rounds == 3;
    }
}
