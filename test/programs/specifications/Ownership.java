class Counter {
    int count;

    //@ ensures count == 0;
    /*@ pure @*/ Counter() {}

    //@ normal_behavior
    //@   assignable count;
    //@   ensures count == value;
    void set(int value) {
        count = value;
    }
}

class Ownership {
    /*@ rep @*/ Counter counter = new /*@ rep @*/ Counter();
    /*@ rep @*/ int[] cells = new /*@ rep @*/ int[1];
    int mirror;
    //@ invariant counter.count == mirror;
    //@ invariant cells.length == 1 && cells[0] >= 0;

    void setBoth(int value) {
        mirror = value;
        counter.set(value);
    }

    void setOnlyTheOwned(int value) { // fails: InvariantExit
        counter.set(value);
    }

    void writeDirectly(int value) { // fails: InvariantExit
        counter.count = value;
    }

    void setAPeer(Counter other, int[] buffer) {
        other.set(7);
        if (buffer.length > 0) buffer[0] = -1;
    }

    void callAPeerTooEarly(Counter other) {
        mirror = 3;
        other.set(3); // fails: InvariantEntrance
        counter.set(3);
    }

    //@ ensures \result == mirror;
    /*@ pure @*/ int read() {
        return counter.count;
    }

    static int readAnywhere(/*@ readonly @*/ Ownership any) {
        return any.read(); // fails: InvariantEntrance
    }
}
