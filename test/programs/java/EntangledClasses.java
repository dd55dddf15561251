// An initialiser runs in the middle of whichever method first uses its class.
class Shared {
    static final Shared SHARED = new Shared();
    int count;
}

class Lazy {
    static int size;

    static {
        Shared.SHARED.count = 2; // undecided: changing the static state
    }
}

class General {
    static final General DEFAULT = new Special(); // undecided: cycle
    static String name = "abc".trim();
}

class Special extends General {
    static int size = name.length();
}

class Guarded {
    static int divisor = 1;
    //@ static invariant divisor > 0;

    static void run() {
        divisor = 0;
        int share = Late.share;
        divisor = 1;
    }
}

class Late {
    static int share = 10 / Guarded.divisor; // undecided: guards
}
