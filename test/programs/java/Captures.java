class Captures {
    interface Step {
        //@ public normal_behavior requires 0 <= n && n < 100; assignable \nothing; ensures \result > n;
        int next(int n);
    }

    //@ requires 0 < by && by < 10;
    static Step knowsThePrecondition(int by) {
        int twice = 2 * by;
        return new Step() {
            public int next(int n) {
                return n + twice;
            }
        };
    }

    //@ requires 0 <= by && by < 10;
    static Step preconditionIsTooWeak(int by) {
        return new Step() {
            public int next(int n) {
                return n + by; // fails: Postcondition
            }
        };
    }

    //@ requires by.length == 1 && by[0] == 1;
    static Step elementsMayChange(int[] by) {
        return new Step() {
            public int next(int n) {
                return by[0] == 1 ? n + 1 : n; // fails: Postcondition
            }
        };
    }

    //@ requires start == 1;
    static Step assignedBeforeTheCopy(int start) {
        start = 0;
        int by = start;
        return new Step() {
            public int next(int n) {
                return by == 1 ? n + 1 : n; // fails: Postcondition
            }
        };
    }

    //@ ensures \result == key;
    static int makerKnowsWhatItGave(int key) {
        class Keeper {
            //@ ensures \result == key;
            /*@ pure @*/ int get() {
                return key;
            }
        }
        return new Keeper().get();
    }

    int stride = 1;
    //@ invariant 0 < stride && stride < 10;

    Step knowsTheEnclosingInvariant() {
        return new Step() {
            public int next(int n) {
                return n + stride;
            }
        };
    }
}
