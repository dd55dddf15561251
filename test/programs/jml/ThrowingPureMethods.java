// A specification takes its calls to return, so the methods that it calls must do so.
class ThrowingPureMethods {
    //@ ensures \result > n && \result < n;
    static /*@ pure @*/ int unfinished(int n) {
        throw new UnsupportedOperationException(); // fails: ExceptionList
    }

    //@ ensures \result == unfinished(n);
    static int wrong(int n) {
        return 0;
    }

    //@ ensures n >= 0 && \result == n;
    static /*@ pure @*/ int checked(int n) {
        if (n < 0) throw new IllegalArgumentException(); // fails: ExceptionList
        return n;
    }

    //@ ensures checked(n) == n;
    //@ ensures \result >= 0;
    static int identity(int n) {
        return n;
    }
}

class FramedThrower {
    //@ assignable \nothing;
    //@ ensures n > 0;
    static int checked(int n) {
        if (n <= 0) throw new IllegalArgumentException(); // fails: ExceptionList
        return n;
    }

    //@ requires checked(n) == checked(n);
    //@ ensures n > 0;
    static void anyNumber(int n) {}
}

class DefensiveGetter {
    int[] cells = new int[3];

    //@ ensures 0 <= i && i < cells.length && \result == cells[i];
    /*@ pure @*/ int at(int i) {
        if (i < 0 || i >= cells.length) throw new IndexOutOfBoundsException();
        return cells[i];
    }

    /*@ pure @*/ int parse(String text) {
        return Integer.parseInt(text);
    }
}
