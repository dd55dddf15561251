class Records {
    record Range(int low, int high) {
        //@ invariant low <= high;

        //@ requires low <= high;
        Range {}
    }

    record Clamped(int value) {
        Clamped {
            if (value < 0) value = 0;
        }
    }

    record Masked(int value) {
        public /*@ pure @*/ int value() {
            return 0;
        }
    }

    void invariantHolds(Range range) {
        //@ assert range.low <= range.high;
        new Range(2, 1); // fails: Precondition
    }

    void constructorMayChangeAComponent() {
        int value = new Clamped(-1).value();
        //@ assert value == -1; // fails: Assert
    }

    void accessorMayBeWritten() {
        int value = new Masked(1).value();
        //@ assert value == 1; // fails: Assert
    }
}
