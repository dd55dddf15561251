class GuardedReads {
    boolean isMetric;
    int metres, feet;

    //@ requires isMetric;
    //@ accessible isMetric, metres;
    /*@ pure @*/ int length() {
        return isMetric ? metres : feet;
    }

    //@ accessible isMetric, metres;
    /*@ pure @*/ boolean isKnown() {
        return isMetric || feet > 0; // fails: Accessible
    }
}
