class Recursion {
    //@ ensures \result == circular() + 1; // fails: TerminationDecreases
    static /*@ pure @*/ int circular() { // fails: TerminationDecreases
        return 0;
    }

    static void circularContractProvesNothing() {
        //@ assert circular() == 7; // fails: Assert
    }

    //@ ensures \result == pong(n) + 1; // fails: TerminationDecreases
    static /*@ pure @*/ int ping(int n) {
        return 0;
    }

    //@ ensures \result == ping(n) + 1; // fails: TerminationDecreases
    static /*@ pure @*/ int pong(int n) {
        return 0;
    }

    //@ requires n >= 0;
    //@ ensures \result == (n == 0 ? 1 : n * factorial(n - 1));
    //@ measured_by n;
    //@ model static pure \bigint factorial(\bigint n);

    static void unfolds() {
        //@ assert factorial(0) == 1 && factorial(2) == 2;
    }

    //@ requires 0 <= n && n <= 1000;
    //@ ensures \result == (n == 0 ? 0 : n + triangle(n - 1)) && 0 <= \result && \result <= 1000 * n;
    static /*@ pure @*/ int triangle(int n) {
        return n == 0 ? 0 : n + triangle(n - 1);
    }

    //@ requires 0 <= n && n <= 1000;
    //@ ensures \result == triangle(n);
    static int triangleByLoop(int n) {
        int total = 0;
        //@ loop_invariant 0 <= i && i <= n && total == triangle(i);
        //@ decreases n - i;
        for (int i = 0; i < n; i++) total += i + 1;
        return total;
    }

    //@ requires n >= 0;
    //@ ensures \result == 0;
    //@ measured_by n;
    static int neverEnds(int n) {
        return neverEnds(n); // fails: TerminationDecreases
    }

    //@ requires n >= 0;
    //@ ensures \result == (n % 2 == 0);
    //@ measured_by n;
    static /*@ pure @*/ boolean isEven(int n) {
        return n == 0 || isOdd(n - 1);
    }

    //@ requires n >= 0;
    //@ ensures \result == (n % 2 == 1);
    //@ measured_by n;
    static /*@ pure @*/ boolean isOdd(int n) {
        return n != 0 && isEven(n - 1);
    }
}
