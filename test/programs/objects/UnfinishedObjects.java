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
