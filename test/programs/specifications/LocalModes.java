class LocalModes {
    //@ ensures \result == \java_math(n + 1);
    //@ code_java_math
    static int next(int n) {
        return n + 1;
    }

    //@ ensures \java_math(n + 1 > n);
    static void wraps(int n) {} // fails: Postcondition

    //@ ensures \bigint_math(n + 1 > n);
    //@ spec_java_math
    static void unbounded(int n) {}

    static void checked(int n) {
        //@ assert \safe_math(n + 1) != n; // fails: ArithmeticOperationRange
    }

    interface Sized {
        //@ ensures \result >= 0;
        /*@ pure @*/ int size();
    }

    static class Counted implements Sized {
        int count;
        //@ invariant count >= 0;

        public /*@ pure helper @*/ int size() {
            return count; // fails: Postcondition
        }
    }
}
