class SubclassInvariants {
    int level = 1;

    void set(int to) { // fails: InvariantExit
        level = to;
    }

    void reset() {
        level = 1;
    }
}

class Bounded extends SubclassInvariants {
    //@ invariant level > 0;
}

interface Sized {
    //@ model instance int size;
    //@ instance invariant size >= 0;
}

class Shrinking implements Sized {
    int count; //@ in size;
    //@ represents size = count;

    void shrink() { // fails: InvariantExit
        count--;
    }
}
