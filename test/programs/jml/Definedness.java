class Definedness {
    /*@ nullable @*/ Definedness next;
    int value;

    //@ ensures 1 / d == 1 / d; // fails: UndefinedDivideByZero
    void division(int d) {}

    //@ requires d != 0;
    //@ ensures 1 / d == 1 / d;
    void earlierClauseGuards(int d) {}

    //@ requires next.value > 0; // fails: UndefinedNullDeReference
    //@ requires next != null;
    void laterClauseDoesNot() {}

    //@ requires next == null || next.value > 0;
    //@ ensures next != null ==> next.value > 0;
    //@ ensures (next == null ? 1 : next.value) > 0;
    void operatorsGuard() {}

    //@ requires next != null & next.value > 0; // fails: UndefinedNullDeReference
    void eagerOperatorDoesNot() {}

    //@ requires (\forall int i; 0 <= i && i <= cells.length; cells[i] > 0); // fails: UndefinedTooLargeIndex
    void rangeTooWide(int[] cells) {}

    //@ ensures next != null ==> \old(next.value) == \old(next.value); // fails: UndefinedNullDeReference, UndefinedNullDeReference
    void oldIsCheckedInThePreState() {
        next = this;
    }

    //@ requires ((String) any).length() > 0; // fails: UndefinedBadCast
    void cast(Object any) {}

    //@ requires any instanceof String text && text.length() > 0;
    char pattern(Object any) {
        return ((String) any).charAt(0);
    }
}
