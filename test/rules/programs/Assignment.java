class Assignment {
    static final int SET;
    static final int UNSET; // error: might not have been initialized
    static { SET = 1; }

    final int size;

    Assignment() {
        this(0);
    }

    Assignment(int given) {
        if (given < 0) throw new Error();
        size = given;
    }

    Assignment(boolean known) {
        if (known) this.size = 1;
    } // error: size might not have been initialized

    Assignment(long twice) {
        for (;;) size = 1; // error: might already have been assigned
    }

    Assignment(char early) {
        size = size + 1; // error: might not have been initialized
    }

    void fields(Assignment other, final int fixed) {
        size = 1; // error: final variable size
        other.size++; // error: final variable size
        fixed = 2; // error: final variable fixed
    }

    int conditions(boolean a) {
        int x, y, z;
        if (a && (x = 1) > 0) return x;
        if (a || (y = 1) > 0) return y; // error: y might not
        if (false) return z;
        while (true) {
            z = 1;
            break;
        }
        return z;
    }

    int loops(int[] values) {
        int last;
        for (int value : values) {
            final int copy;
            copy = value;
            last = copy;
        }
        return last; // error: last might not
    }

    int switches(int n) {
        int x, y;
        switch (n) {
            case 0: int inner = 1; x = inner; break;
            case 1: x = inner; break; // error: inner might not
            default: x = 2;
        }
        switch (n) {
            case 0 -> y = 1;
        }
        return x + y; // error: y might not
    }

    int handlers() {
        final int once;
        int x, y;
        try {
            once = 1;
            x = 1;
        } catch (RuntimeException e) {
            once = 2; // error: might already have been assigned
        } finally {
            y = 1;
        }
        return y + x; // error: x might not
    }

    void captures(int steady) {
        int changing = 0, late, never;
        late = 1;
        changing++;
        Runnable fine = () -> { int own = steady + late; own++; };
        Runnable stale = () -> loops(new int[changing]); // error: effectively final
        Runnable blank = () -> loops(new int[never]); // error: never might not
        new Object() { int seen = changing; }; // error: inner class
    }

    static class Blank {
        final int value; // error: not initialized in the default constructor
    }
}
