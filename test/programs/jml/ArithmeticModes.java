class ArithmeticModes {
    //@ ensures \result == n + 1;
    static /*@ code_bigint_math @*/ int next(int n) {
        return n + 1;
    }

    //@ ensures n == Integer.MAX_VALUE ==> \result < 0;
    static /*@ code_java_math @*/ int wraps(int n) {
        return n + 1;
    }

    /*@ spec_java_math @*/ static void specificationWraps(int n) {
        //@ assert n + 1 > n; // fails: Assert
    }

    static void unboundedCalleeProvesNothingElse() {
        next(Integer.MAX_VALUE);
        //@ assert false; // fails: Assert
    }
}
