// What holds of every finished object does not yet hold of the one being built.
class UnsetFieldThroughGetter {
    String name;

    //@ ensures getName() == given;
    UnsetFieldThroughGetter(String given) {} // fails: Postcondition

    //@ ensures \result == name;
    /*@ pure @*/ String getName() {
        return name;
    }
}

class HelperConstructor {
    String name;

    private /*@ helper @*/ HelperConstructor() {} // fails: NullField

    static int use() {
        return new HelperConstructor().name.length();
    }
}

class FreshSelf {
    FreshSelf next;

    //@ ensures \fresh(next) && next == this;
    FreshSelf() {
        next = this;
    }

    //@ ensures false;
    FreshSelf(int unused) { // fails: Postcondition
        this();
    }
}

class Box {
    final Corner low, high;
    //@ invariant low.x <= high.x;

    //@ requires low.x <= high.x;
    Box(Corner low, Corner high) {
        this.low = low;
        this.high = high;
    }
}

class Corner {
    final int x;

    Corner(int x) {
        this.x = x;
    }
}

class UnallocatedReceiver {
    int size;
    //@ invariant size > 0;

    //@ ensures 0 < \result && \result <= size;
    /*@ pure @*/ int some() {
        return 1;
    }

    //@ requires (\forall int i; 0 <= i && i < others.length; others[i].some() < 10);
    UnallocatedReceiver(UnallocatedReceiver[] others) {} // fails: InvariantExit
}

class LibraryConstructor extends java.util.HashSet<String> {
    int added;

    LibraryConstructor(java.util.List<String> names) {
        super(names); // undecided: override of add
    }

    public boolean add(String name) {
        added = 1;
        return true;
    }
}
