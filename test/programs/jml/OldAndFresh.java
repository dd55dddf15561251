class OldAndFresh {
    int index;
    int[] cells = new int[2];

    //@ requires cells.length == 2 && index == 0;
    //@ ensures \old(cells[index]) == \old(cells)[0];
    void oldReferenceShowsNewContents() { // fails: Postcondition
        cells[0] = 7;
    }

    //@ requires cells.length == 2 && index == 0;
    //@ ensures cells[\old(index)] == \old(cells[index + 1]) && \old(cells) == cells;
    void mixedStates() {
        cells[index] = cells[++index];
    }

    void labels(int n) {
        index = 1;
        middle:
        index = 2;
        n = 0;
        //@ assert \old(index, middle) == 1 && index == 2;
        //@ assert \old(n) == 0; // fails: Assert
    }

    //@ ensures \not_modified(index);
    void restored() {
        int saved = index;
        index = 0;
        index = saved;
    }

    //@ ensures \not_modified(index);
    void modified() { // fails: Postcondition
        index = 0;
    }

    //@ assignable \nothing;
    //@ ensures \fresh(\result) && \result.length == cells.length;
    int[] copy() {
        return cells.clone();
    }

    //@ ensures \fresh(\result);
    int[] same() {
        return cells; // fails: Postcondition
    }

    void freshObjectsAreDistinct(int[] given) {
        int[] first = copy();
        int[] second = copy();
        //@ assert first != second && first != given && first != cells;
    }

    //@ assignable \nothing;
    int[] any() {
        return new int[0];
    }

    void resultsMayBeNew() {
        int[] result = any();
        //@ assert !\fresh(result); // fails: Assert
    }

    //@ ensures \typeof(\result) == \type(String) && \typeof(\result) <: \type(CharSequence);
    Object types() {
        return "";
    }

    //@ requires \elemtype(\typeof(objects)) == \type(Object) && objects.length > 0;
    void exactArray(Object[] objects) {
        objects[0] = this;
    }

    //@ requires n < 100 && n > 0;
    //@ ensures (\let int twice = 2 * n; \result == twice + twice);
    int let(int n) {
        return 4 * n;
    }
}

class Allocations {
    int[] cells = new int[1];
    Allocations next = this;

    void array() {
        int[] scratch = new int[1];
        if (cells.length > 0) cells[0] = 1;
        //@ assert scratch[0] == 0;
    }

    void object() {
        Object made = new Object();
        //@ assert made != next;
    }

    //@ requires rows.length > 0;
    void element(int[][] rows) {
        int[] scratch = new int[1];
        //@ assert scratch != rows[0];
    }
}
