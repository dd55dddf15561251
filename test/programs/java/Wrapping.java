// options: {"codeMath": "java"}
class Wrapping {
    //@ requires largest == Integer.MAX_VALUE;
    void arithmetic(int largest) {
        int smallest = largest + 1;
        int[] results = {-smallest, smallest / -1, smallest % -1, largest * 2, smallest - 1};
        //@ assert smallest == Integer.MIN_VALUE && results[0] == smallest && results[1] == smallest;
        //@ assert results[2] == 0 && results[3] == -2 && results[4] == largest;
    }

    //@ ensures \result > n;
    long next(long n) {
        return n + 1; // fails: Postcondition
    }

    //@ requires n == 200;
    void narrowing(int n) {
        byte small = (byte) n;
        char letter = (char) small;
        short back = (short) letter;
        int low = (int) (n + (1L << 32));
        //@ assert small == -56 && letter == 65480 && back == -56 && low == 200;
        small += 300;
        //@ assert small == -12;
        small >>>= 1;
        //@ assert small == -6;
    }

    //@ requires n == 7;
    void compoundAssignmentCasts(int n) {
        n *= 0.5;
        //@ assert n == 3;
        n += 1L << 32;
        //@ assert n == 3;
    }

    //@ requires one == 1;
    void shiftDistances(int one) {
        int[] results = {one << 32, one << -1, one << 33L, -one >>> 28, -7 * one >> 1};
        long wide = (long) one << 32;
        //@ assert results[0] == 1 && results[1] == Integer.MIN_VALUE && results[2] == 2;
        //@ assert results[3] == 15 && results[4] == -4 && wide == 4294967296L;
    }

    //@ requires 0 <= low && low <= high;
    //@ ensures low <= \result && \result <= high;
    int middle(int low, int high) {
        return (low + high) >>> 1;
    }

    //@ ensures \result == n / 2;
    int half(int n) {
        return n >> 1; // fails: Postcondition
    }

    //@ ensures 0 <= \result && \result < 256;
    int unsigned(byte value) {
        return value & 0xFF;
    }

    //@ ensures \result == a;
    int undo(int a, int b) {
        return a ^ b ^ b;
    }

    //@ ensures \result >= a;
    int set(int a, int b) {
        return a | b; // fails: Postcondition
    }
}
