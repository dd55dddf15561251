class Boxes {
    void smallBoxesAreShared() {
        Integer a = 127, b = 127;
        //@ assert a == b;
    }

    void largeBoxesNeedNotBe() {
        Integer a = 128, b = 128;
        //@ assert a.equals(b) && a.intValue() == 128 && a <= b;
        //@ assert a == b; // fails: Assert
    }

    void incrementMakesAnotherBox() {
        Integer count = 1;
        Integer before = count;
        count++;
        //@ assert count == 2 && before == 1;
    }

    void differentTypesAreUnequal() {
        Long wide = 1L;
        boolean same = wide.equals(1);
        //@ assert !same;
    }

    void conditionalUnboxes(boolean flag, /*@ nullable @*/ Integer missing) {
        /*@ nullable @*/ Integer chosen = flag ? missing : 0; // fails: PossiblyNullUnbox
    }

    void conditionalPromotes(boolean flag) {
        Object chosen = flag ? (Integer) 1 : (Double) 2.0;
        //@ assert chosen instanceof Double;
    }

    long castOfAnObject() {
        Object boxed = 1;
        return (long) boxed; // fails: PossiblyBadCast
    }

    void equalsIsNotComparison() {
        Double zero = 0.0, negative = -0.0;
        boolean same = zero.equals(negative);
        //@ assert same; // fails: Assert
    }

    //@ ensures \result == n;
    Integer box(int n) {
        return n;
    }

    //@ ensures \result == 1;
    static int kind(long value) {
        return 1;
    }

    //@ ensures \result == 2;
    static int kind(Integer value) {
        return 2;
    }

    void wideningBeatsBoxing() {
        int kind = kind(0);
        //@ assert kind == 1;
    }
}
