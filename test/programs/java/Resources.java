class Resources {
    static int log;

    static class Door implements AutoCloseable {
        final int id;

        //@ normal_behavior ensures this.id == id;
        /*@ pure @*/ Door(int id) {
            this.id = id;
        }

        //@ also public normal_behavior assignable log; ensures log == id;
        public void close() {
            log = id;
        }
    }

    static class Jammed implements AutoCloseable {
        //@ also public exceptional_behavior assignable \nothing; signals_only IllegalStateException;
        public void close() {
            throw new IllegalStateException();
        }
    }

    //@ ensures log == 1;
    static void closesInReverse() {
        try (Door first = new Door(1); Door second = new Door(2)) {}
    }

    //@ ensures \result == 0 && log == door.id;
    static int closesAfterTheResult(Door door) {
        log = 0;
        try (door) {
            return log;
        }
    }

    static void closesBeforeCatching() {
        try (Door door = new Door(4)) {
            throw new IllegalArgumentException();
        } catch (IllegalArgumentException | IllegalStateException e) {
            //@ assert log == 4 && e instanceof IllegalArgumentException;
        }
    }

    //@ normal_behavior requires door == null; assignable \nothing;
    static void skipsNull(/*@ nullable @*/ Door door) {
        try (door) {}
    }

    //@ exceptional_behavior signals_only IllegalArgumentException;
    static void firstExceptionWins(Jammed jammed) {
        try (jammed) {
            throw new IllegalArgumentException();
        }
    }

    //@ normal_behavior ensures true;
    static void closeMayThrow(Jammed jammed) {
        try (jammed) {} // fails: ExceptionalPostcondition
    }

    //@ assignable \nothing;
    static void closeWrites(Door door) {
        try (door) {} // fails: Assignable
    }
}
