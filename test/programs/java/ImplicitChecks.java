class ImplicitChecks {
    int length(int /*@ nullable */ [] values) {
        return values.length; // fails: PossiblyNullDeReference
    }

    int at(int[] values, int i) {
        return values[i]; // fails: PossiblyNegativeIndex, PossiblyTooLargeIndex
    }

    int[] make(int size) {
        return new int[size]; // fails: PossiblyNegativeSize
    }

    String cast(Object value) {
        return (String) value; // fails: PossiblyBadCast
    }

    //@ requires cells.length > 0;
    void store(Object[] cells, Object value) {
        cells[0] = value; // fails: PossiblyBadArrayAssignment
    }

    //@ requires cells.length > 1;
    void copy(Object[] cells) {
        cells[0] = cells[1];
    }

    int divide(int a, int b) {
        return a / b; // fails: PossiblyDivideByZero, ArithmeticOperationRange
    }

    int next(int a) {
        return a + 1; // fails: ArithmeticOperationRange
    }

    byte narrow(int a) {
        return (byte) a; // fails: ArithmeticCastRange
    }

    int unbox(/*@ nullable */ Integer boxed) {
        return boxed; // fails: PossiblyNullUnbox
    }

    //@ ensures b == 0 ==> \result == -1;
    int caught(int a, int b) {
        try {
            return a % b;
        } catch (ArithmeticException e) {
            return -1;
        }
    }
}
