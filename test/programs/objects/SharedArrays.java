// An array belongs to its field only if no route leads to it from elsewhere.
class HandedOver {
    int[] cells = new int[1];
    //@ invariant cells.length == 1 && cells[0] == 0;

    void adopt(Object source) {
        if (source instanceof int[] row) {
            if (row.length != 1 || row[0] != 0) row = new int[1];
            cells = row;
        }
    }

    void adoptRow(int[][] rows) {
        for (int[] row : rows) {
            if (row.length != 1 || row[0] != 0) row = new int[1];
            cells = row;
            return;
        }
    }

    void poke(int[] any) { // fails: InvariantExit
        if (any.length > 0) any[0] = 1;
    }
}

class CloneShares implements Cloneable {
    private long[] cells = new long[1];
    private int copy;
    //@ private invariant cells.length == 1 && cells[0] == copy;

    void set(int value) { // fails: InvariantExit
        cells[0] = copy = value;
    }

    CloneShares twin() throws CloneNotSupportedException {
        /*@ nullable @*/ Object twin = super.clone();
        return twin instanceof CloneShares same ? same : this;
    }
}

class LentInSpec {
    byte[] cells = new byte[1];
    //@ invariant cells.length == 1 && cells[0] == 0;

    //@ ensures \result && given != cells;
    /*@ pure @*/ boolean isOther(byte[] given) {
        return true; // fails: Postcondition
    }

    //@ requires isOther(cells) || true;
    //@ ensures false;
    void anything() {}
}
