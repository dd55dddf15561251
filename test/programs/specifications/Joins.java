interface Positive {
    //@ requires n > 0;
    //@ ensures \result > 0;
    int sign(int n);
}

interface Conflicting extends Positive {
    //@ also requires n > 5;
    //@ ensures \result < 0;
    int sign(int n); // warning: contradict each other
}

class Joins {}
