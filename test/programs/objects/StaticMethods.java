// A static method that is given only numbers can break an invariant only through a static field.
class StaticLimit {
    static int limit = 10;
    int level;
    //@ invariant level <= limit;

    //@ requires limit >= 0;
    StaticLimit() {}

    static void lower() { // fails: InvariantExit
        limit = -1;
    }
}

class UnannotatedStatic {
    int level;
    //@ invariant level >= 0;

    static int larger(int a, int b) {
        return a > b ? a : b;
    }

    void raise(int to) {
        int next = larger(level, to);
        if (next >= 0) level = next;
    }

    void log() {
        System.out.println("level " + level);
        Integer.parseInt("12");
        "a b".split(" ");
    }
}
