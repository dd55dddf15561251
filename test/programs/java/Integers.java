class Integers {
    //@ requires a == -7 && b == 2;
    void divisionTruncates(int a, int b) {
        int[] results = {a / b, a % b, a / -b, a % -b, -a / -b, -a % -b};
        //@ assert results[0] == -3 && results[1] == -1 && results[2] == 3 && results[3] == -1;
        //@ assert results[4] == -3 && results[5] == 1;
    }

    //@ ensures \result == (n % 2 != 0);
    boolean isOdd(int n) {
        return n % 2 == 1; // fails: Postcondition
    }

    //@ requires 0 <= low && low <= high;
    //@ ensures low <= \result && \result <= high;
    int middle(int low, int high) {
        return low + (high - low) / 2;
    }

    //@ requires 0 <= low && low <= high;
    int overflowingMiddle(int low, int high) {
        return (low + high) / 2; // fails: ArithmeticOperationRange
    }

    //@ ensures \result == a * b;
    long widenedFirst(int a, int b) {
        return (long) a * b;
    }

    long widenedLate(int days) {
        return days * 86_400_000; // fails: ArithmeticOperationRange
    }

    int constantOverflow() {
        return Integer.MAX_VALUE + 1; // fails: ArithmeticOperationRange
    }

    int negate(int n) {
        return -n; // fails: ArithmeticOperationRange
    }

    //@ ensures \result >= 0;
    int absolute(int n) {
        return Math.abs(n); // fails: Postcondition
    }

    byte increment(byte n) {
        n++; // fails: ArithmeticCastRange
        return n;
    }

    //@ requires 'a' <= letter && letter <= 'z';
    //@ ensures 'A' <= \result && \result <= 'Z';
    char upper(char letter) {
        return (char) (letter - 'a' + 'A');
    }

    void specificationsDoNotOverflow(int n) {
        //@ assert n + 1 > n && Integer.MAX_VALUE + 1 > 0;
        //@ assert 65536 * 65536 != 0 && -Integer.MIN_VALUE > 0;
    }

    void literals() {
        //@ assert 0xFFFFFFFF == -1 && 0xFFFFFFFFL > 0 && 010 == 8 && 0b101 == 5 && '\u0041' == 65 && '\177' == 127;
    }
}
