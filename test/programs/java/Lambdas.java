class Lambdas {
    interface Step {
        //@ public normal_behavior
        //@   requires 0 <= n && n <= 1000;
        //@   assignable \nothing;
        //@   ensures \result > n;
        int next(int n);
    }

    interface Action {
        void run();
    }

    interface Maker<T> {
        T make();
    }

    interface Mapper<A, B> {
        B map(A from);
    }

    interface Sized {
        //@ requires size >= 0;
        int[] make(int size);
    }

    interface Source {
        /*@ pure @*/ Object get();
    }

    int count;
    //@ invariant count >= 0;
    static int shared;

    //@ ensures \result > 5;
    static int usedByContract() {
        Step step = n -> n + 1;
        return step.next(5);
    }

    static Step missesPostcondition() {
        return n -> 2 * n; // fails: Postcondition
    }

    //@ requires 0 < by && by < 100;
    static Step knowsWhatItCaptures(int by) {
        return n -> n + by;
    }

    static Step forgetsTheHeap() {
        int[] by = {1};
        return n -> by[0] == 1 ? n + 1 : n; // fails: Postcondition
    }

    static Step writesOutsideItsFrame() {
        return n -> {
            shared = 1; // fails: Assignable
            return n + 1;
        };
    }

    static Step throwsWhereItMustNot() {
        return n -> {
            throw new IllegalStateException(); // fails: ExceptionalPostcondition
        };
    }

    //@ assignable \nothing;
    Action doesNotRunYet() {
        return () -> count = 3;
    }

    Action breaksInvariant() {
        return () -> count = -1; // fails: InvariantExit
    }

    Maker<Integer> reliesOnInvariant() {
        return () -> 10 / (count / 2 + 1);
    }

    static Action outerCatchIsNoHelp(int divisor) {
        try {
            return () -> shared = 1 / divisor; // fails: PossiblyDivideByZero
        } catch (ArithmeticException e) {
            return () -> {};
        }
    }

    static Maker<String> returnsNull() {
        return () -> null; // fails: PossiblyNullReturn
    }

    static Maker<Step> nested() {
        int by = 2;
        return () -> n -> n + by;
    }

    void inLoop(int[] a) {
        count = 7;
        for (int each : a) {
            Action action = () -> count = 0;
        }
        //@ assert count == 7;
    }

    static void mayAllocate(Source source) {
        Source fresh = () -> new Object();
        Object first = source.get();
        Object second = source.get();
        //@ assert first == second; // fails: Assert
    }

    //@ normal_behavior requires n < 2000; ensures \result == n + 1;
    static /*@ pure @*/ int successor(int n) {
        return n + 1;
    }

    //@ normal_behavior requires n > 0; ensures \result > n;
    static /*@ pure @*/ int picky(int n) {
        //@ assume n < 2000;
        return n + 1;
    }

    static void references(String text, /*@ nullable @*/ String absent) {
        Step fine = Lambdas::successor;
        Mapper<String, Integer> unbound = String::length;
        Maker<Integer> bound = text::length;
        Maker<Lambdas> made = Lambdas::new;
        Sized array = int[]::new;
        Mapper<int[], int[]> copy = int[]::clone;
        Step demanding = Lambdas::picky; // fails: Precondition
        Mapper<Integer, int[]> negative = int[]::new; // fails: PossiblyNegativeSize
        Maker<Integer> early = absent::length; // fails: PossiblyNullValue
    }

    static class Late {
        final int size;
        final Action check;

        //@ ensures \result == size;
        private /*@ pure helper @*/ int size() {
            return size;
        }

        Late() {
            check = () -> {
                //@ assert size() == 0; // fails: Assert
            };
            size = 1;
        }
    }

    static class Holder {
        final Step step = n -> n + 1;
        final Maker<Integer> length = () -> this.name.length();
        String name = "";
    }
}
