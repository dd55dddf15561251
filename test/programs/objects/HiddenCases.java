public class HiddenCases {
    //@ public normal_behavior
    //@   ensures \result > 0;
    //@ also private normal_behavior
    //@   ensures \result == 1;
    public /*@ pure @*/ int overridable() {
        return 1;
    }

    //@ public normal_behavior
    //@   ensures \result > 0;
    //@ also private normal_behavior
    //@   ensures \result == 1;
    public final /*@ pure @*/ int fixed() {
        return 1;
    }

    //@ ensures \result == 1;
    int dispatched() {
        return overridable(); // fails: Postcondition
    }

    void dispatchedInASpecification() {
        //@ assert overridable() == 1; // fails: Assert
    }

    //@ ensures \result == 1;
    int knownTarget() {
        return fixed();
    }
}

class Heir extends HiddenCases {
    public int overridable() {
        return 2;
    }

    //@ ensures \result == 1;
    int outsider() {
        return fixed(); // fails: Postcondition
    }
}

// A code case binds one body, so a dispatched call neither owes its precondition nor gets its promise.
class CodeCases {
    //@ public code normal_behavior
    //@   requires people > 0;
    public int share(int people) {
        return 100 / people; // fails: PossiblyDivideByZero
    }

    int size;

    //@ code normal_behavior
    //@   ensures \result == size;
    /*@ pure @*/ int size() {
        return size;
    }

    static void use(CodeCases cases) {
        int size = cases.size();
        //@ assert size == cases.size; // fails: Assert
    }
}

class Other extends CodeCases {
    int size() {
        return 7;
    }
}
