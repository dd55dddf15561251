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
