public class Frames {
    private /*@ spec_public @*/ int a, b;
    static int shared;

    //@ assignable \nothing;
    void undoneWrite() {
        int saved = a;
        a = 1; // fails: Assignable
        a = saved; // fails: Assignable
    }

    //@ requires n >= 0;
    //@ assignable a;
    //@ also
    //@ requires n <= 0;
    //@ assignable b;
    void overlappingCases(int n) {
        if (n >= 0) a = 1; // fails: Assignable
    }

    //@ requires first;
    //@ assignable a;
    //@ also
    //@ requires !first;
    //@ assignable b;
    void either(boolean first) {
        if (first) a = 1;
        else b = 1;
    }

    //@ assignable a;
    //@ ensures b == \old(b);
    void usesOneCase() {
        either(true);
    }

    //@ assignable a;
    void usesBothCases(boolean first) {
        either(first); // fails: Assignable
    }

    //@ assignable a;
    void anotherObject(Frames other) {
        other.a = 1; // fails: Assignable
    }

    //@ public normal_behaviour
    //@   assignable other.*, cells[*];
    //@   ensures other.a == 0;
    public static void wildcards(Frames other, int[] cells) {
        other.a = other.b = 0;
        if (cells.length > 0) cells[0] = 0;
    }

    //@ assignable this.*;
    void staticsAreNotTheObjects() {
        shared = 1; // fails: Assignable
    }

    //@ assignable \nothing;
    void newObjectsAreExempt() {
        Frames made = new Frames();
        made.a = 1;
        made.either(true);
        int[] cells = new int[1];
        cells[0] = 1;
    }

    void unspecified() {}

    //@ assignable a;
    void callsUnspecified() {
        unspecified(); // fails: Assignable
    }

    void unspecifiedForgetsEverything() {
        a = 1;
        unspecified();
        //@ assert a == 1; // fails: Assert
    }

    //@ requires 0 <= a && a < cells.length - 1;
    //@ assignable a, cells[a];
    void frameIsFixedOnEntry(int[] cells) {
        cells[a++] = 0;
        cells[a] = 0; // fails: Assignable
    }

    //@ requires 0 <= from && from <= to && to < cells.length;
    //@ assignable cells[from .. to];
    static void range(int[] cells, int from, int to) {
        cells[from] = 0;
        cells[to] = 0;
    }

    //@ requires cells.length == 4;
    //@ assignable cells[1 .. 2];
    static void usesRange(int[] cells) {
        range(cells, 1, 2);
        //@ assert cells[0] == \old(cells[0]) && cells[3] == \old(cells[3]);
        range(cells, 2, 3); // fails: Assignable
        //@ assert cells[3] == \old(cells[3]); // fails: Assert
    }

    /*@ pure @*/ int pureWrite() {
        return a = 1; // fails: Assignable
    }
}
