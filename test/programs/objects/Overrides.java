class Overrides {
    int size;

    //@ requires by >= 0;
    //@ assignable size;
    //@ ensures size == by;
    void resize(int by) {
        size = by;
    }

    //@ ensures \result == 1;
    static int version() {
        return 1;
    }

    //@ ensures \result == 1;
    private int own() {
        return 1;
    }

    //@ ensures \fresh(\result);
    Overrides copy() {
        return new Overrides();
    }

    /*@ nullable @*/ Object find(/*@ nullable @*/ Object key) {
        return key;
    }
}

class Narrower extends Overrides {
    //@ also requires amount > 0;
    void resize(int amount) {
        size = 10 / amount * 0 + amount; // fails: PossiblyDivideByZero
    }

    Narrower copy() {
        return this; // fails: Postcondition
    }

    Object find(Object key) {
        return key.toString(); // fails: PossiblyNullDeReference
    }
}

class Wider extends Overrides {
    //@ also requires by < 0;
    //@ assignable size;
    //@ ensures size == 0;
    void resize(int by) {
        super.resize(by < 0 ? 0 : by);
    }

    static int version() {
        return 2;
    }

    int own() {
        return 2;
    }

    void usesBothCases(Overrides other) {
        resize(-1);
        //@ assert size == 0;
        other.resize(-1); // fails: Precondition
    }
}

class Hiding extends Overrides {
    int size;

    void resize(int by) { // fails: Postcondition
        size = by; // fails: Assignable
    }

    void twoFields() {
        size = 1;
        super.size = 2;
        //@ assert size == 1 && ((Overrides) this).size == 2;
    }
}
