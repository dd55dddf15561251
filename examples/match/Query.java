interface Query {
    //@ requires low <= high;
    //@ ensures low <= \result && \result <= high;
    //@ ensures low <= value && value <= high ==> \result == value;
    /*@ pure @*/ int confine(int value, int low, int high);
}
