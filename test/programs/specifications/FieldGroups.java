class FieldGroups {
    private /*@ spec_public */ int total;
    private int cached; //@ in total;
    private int other;

    //@ assignable total;
    void reset() {
        total = 0;
        cached = 0;
    }

    //@ assignable total;
    void spill() {
        other = 0; // fails: Assignable
    }

    //@ requires cached == 1 && other == 1;
    private void use() {
        reset();
        //@ assert other == 1;
        //@ assert cached == 1; // fails: Assert
    }

    // A block at the end of a case is a model program.
    //@ normal_behavior
    //@   { return total > 0; }
    /*@ pure */ boolean isPositive() {
        return total > 0;
    }

    void ask() {
        if (isPositive()) {
            //@ assert total > 0;
            //@ assert total > 1; // fails: Assert
        }
    }
}
