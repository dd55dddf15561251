class Errors {
    static void fail() {
        throw new AssertionError();
    }

    //@ ensures \result == 0;
    static int catchesSubclass() {
        try {
            fail();
        } catch (AssertionError e) {
            return 1; // fails: Postcondition
        }
        return 0;
    }

    //@ signals (Exception e) false;
    static void failQuietly() {
        throw new Error();
    }

    //@ ensures \result == 0;
    static int catchesError() {
        try {
            failQuietly();
        } catch (Error e) {
            return 1; // fails: Postcondition
        }
        return 0;
    }

    //@ signals (Exception e) false;
    static void failChecked() throws Throwable {
        throw new Throwable();
    }

    //@ ensures \result == 0;
    static int catchesThrowable() {
        try {
            failChecked();
        } catch (Throwable e) {
            return 1; // fails: Postcondition
        }
        return 0;
    }

    //@ ensures \result == 0;
    static int swallowsInFinally() {
        int state = 1;
        try {
            try {
                fail();
            } catch (RuntimeException e) {
            }
            state = 0;
        } finally {
            return state; // fails: Postcondition
        }
    }
}
