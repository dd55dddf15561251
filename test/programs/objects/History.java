class History {
    int version;
    //@ constraint version >= \old(version);
    //@ initially version == 1;

    History() {
        version = 1;
    }

    History(int start) { // fails: Initially
        version = start;
    }

    void raise() {
        if (version < 100) version++;
    }

    void lower() { // fails: Constraint
        version = 0;
    }

    void lowersAndThrows() throws java.io.IOException {
        version = 0;
        throw new java.io.IOException(); // fails: Constraint
    }

    private /*@ helper @*/ void helpersAreExempt() {
        version = 0;
    }

    static void callersMayRelyOnIt() {
        History history = new History();
        history.raise();
        //@ assert history.version >= 1;
    }
}

class Heir extends History {
    Heir() { // fails: Initially
        version = 2;
    }

    void reset() { // fails: Constraint
        version = 1;
    }
}

class Ticking {
    int ticks;
    //@ constraint ticks != \old(ticks);
    
    void tick() {
        ticks = ticks == 0 ? 1 : 0;
    }
}

class Still extends Ticking {
    /*@ pure @*/ void tick() {} // fails: Constraint
}

class Tally {
    static int made;
    int size;
    //@ static constraint made >= \old(made);
    //@ constraint size == \old(size) for keep();

    Tally() { // fails: Constraint
        made = 0;
    }

    void keep() { // fails: Constraint
        size = 1;
    }

    void unlisted() {
        size = 1;
    }
}
