// A class is initialised at its first use, field by field.
class StaticOrder {
    static int size = measure(); // fails: StaticInit
    static String name = "abc".trim();

    static int measure() {
        return name.length();
    }
}

class Single {
    static final Single INSTANCE = new Single(); // fails: StaticInit
    static final int[] TABLE = new int[3];
    int size;

    Single() {
        size = TABLE.length;
    }
}

class StaticCycle {
    static int size = Second.size; // undecided: cycle
    static String name = "abc".trim();
}

class Second {
    static int size = StaticCycle.name.length(); // undecided: cycle
}

class StaticSideEffect {
    static int count;
}

class Lazy {
    static int size;

    static {
        StaticSideEffect.count = 2; // undecided: changing the static state
    }
}
