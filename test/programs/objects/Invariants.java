class Invariants {
    int low, high;
    //@ invariant low <= high;

    //@ requires from <= to;
    //@ ensures low == from && high == to;
    Invariants(int from, int to) {
        low = from;
        high = to;
    }

    Invariants(int from) { // fails: InvariantExit
        low = from;
    }

    void brokenInBetween(int to) {
        low = to;
        high = to;
    }

    void brokenAtTheEnd(int to) { // fails: InvariantExit
        low = to;
    }

    void brokenAtAThrow(int to) {
        low = to;
        if (to > high) throw new IllegalArgumentException(); // fails: InvariantExceptionExit
    }

    //@ normal_behavior
    //@   ensures \result;
    /*@ pure @*/ boolean isOrdered() {
        return low <= high;
    }

    void brokenAtACall(int to) {
        low = to;
        isOrdered(); // fails: InvariantEntrance
        high = to;
    }

    void libraryCannotLook(int to) {
        low = to;
        high = Math.max(to, high);
    }

    private /*@ pure helper @*/ void helperMayNotAssume() {
        //@ assert low <= high; // fails: Assert
    }

    //@ normal_behavior
    //@   assignable high;
    //@   ensures high == low;
    private /*@ helper @*/ void mend() {
        high = low;
    }

    void helperMends(int to) {
        low = to;
        mend();
    }

    //@ normal_behavior
    //@   assignable low;
    private /*@ helper @*/ void spoil() {
        low = 5;
    }

    void helperGivesNothingBack() { // fails: InvariantExit
        spoil();
    }

    void anothersHelper(Invariants other) { // fails: InvariantExit
        if (other != this) other.spoil();
    }

    void anothersField(Invariants other) { // fails: InvariantExit
        if (other != this) other.low = 5;
    }

    void copiesFrom(Invariants other) {
        low = other.low;
        high = other.high;
    }

    //@ requires \invariant_for(this);
    private /*@ pure helper @*/ void asksForIt() {
        //@ assert low <= high;
    }

    //@ private normal_behavior
    //@   requires to <= high;
    public void hiddenPrecondition(int to) { // fails: InvariantExit
        low = to;
    }
}

class Outsider {
    void reads(Invariants[] all) {
        for (Invariants each : all) {
            //@ assert each.low <= each.high;
        }
    }

    void writes(Invariants range) { // fails: InvariantExit
        range.high = 0;
    }

    void writesInALoop(Invariants[] all) {
        for (Invariants each : all) each.low = each.high;
    }

    Invariants spoilsANewObject() {
        Invariants range = new Invariants(1, 2);
        range.low = 3;
        return range; // fails: InvariantExit
    }
}
