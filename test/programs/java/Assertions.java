// The JVM may have assertions turned off, so nothing may depend on their running.
class Assertions {
    int count;

    static class Writer {
        //@ assignable target.count;
        //@ ensures target.count == 1;
        Writer(Assertions target) {
            target.count = 1;
        }
    }

    //@ ensures count == 1;
    void writesInATest() { // fails: Postcondition
        assert new Writer(this) != null;
    }

    //@ exceptional_behavior
    //@   signals_only RuntimeException;
    /*@ pure @*/ boolean refuse() {
        throw new RuntimeException();
    }

    //@ ensures false;
    void throwsInATest() { // fails: Postcondition
        assert refuse();
    }

    void isProved(int n) {
        assert n % 2 < 2 : "a remainder is below its divisor";
        assert n % 2 >= 0; // fails: Assert
    }
}
