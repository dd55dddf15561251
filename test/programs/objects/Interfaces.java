interface Positive {
    //@ ensures \result > 0;
    /*@ pure @*/ int value();

    //@ ensures \result >= 0;
    default int less() {
        return value() - 1;
    }
}

interface Even {
    //@ ensures \result % 2 == 0;
    /*@ pure @*/ int value();
}

class Both implements Positive, Even {
    public int value() {
        return 2;
    }

    public int less() {
        return Positive.super.less();
    }
}

class OnlyOne implements Positive, Even {
    public int value() {
        return 1; // fails: Postcondition
    }
}

interface Careless extends Positive {
    default int less() {
        return value() - 2; // fails: Postcondition
    }
}

class Zero {
    public int value() {
        return 0; // fails: Postcondition
    }
}

class ZeroIsNotPositive extends Zero implements Positive {}

class ZeroIsEven extends Zero implements Even {}

interface PositiveAndEven extends Positive, Even {}

class Interfaces {
    //@ ensures \result >= 2;
    int joined(PositiveAndEven number) {
        return number.value();
    }
}
