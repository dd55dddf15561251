interface Counter {
    //@ model instance int value;

    //@ requires value < 100;
    //@ assignable value;
    //@ ensures value == \old(value) + 1;
    void increment();

    //@ ensures \result == value;
    /*@ pure @*/ int get();
}

class Upward implements Counter {
    private int count; //@ in value;
    //@ private represents value = count;

    public void increment() {
        count++;
    }

    public int get() {
        return count;
    }
}

class Stuck implements Counter {
    private int count; //@ in value;
    //@ private represents value <- count;

    public void increment() {} // fails: Postcondition

    public int get() {
        return 0; // fails: Postcondition
    }
}

class ModelFields {
    //@ requires counter.value == 0;
    //@ ensures \result == 2;
    int twice(Counter counter) {
        counter.increment();
        counter.increment();
        return counter.get();
    }

    //@ requires first.value == 0;
    void mayAlias(Counter first, Counter second) {
        first.increment();
        //@ assert second.value == \old(second.value); // fails: Assert
    }
}

class Leaky {
    //@ model int shown;
    int stray;
    //@ represents shown = stray;

    //@ assignable stray;
    void change() {
        stray = 1;
    }

    void representationOutsideTheGroup() {
        change();
        //@ assert shown == \old(shown); // fails: Assert
    }
}
