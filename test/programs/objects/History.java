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
