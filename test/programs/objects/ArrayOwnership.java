class Owned {
    private int[] cells = new int[4];
    private int size;
    //@ private invariant 0 <= size && size <= cells.length && cells.length > 0;
    //@ private invariant (\forall int i; 0 <= i && i < size; cells[i] > 0);

    //@ requires value > 0;
    void add(int value) {
        if (size == cells.length) {
            if (size > 1000) return;
            cells = java.util.Arrays.copyOf(cells, 2 * size);
        }
        cells[size++] = value;
    }

    void addsAnything(int value) { // fails: InvariantExit
        if (size < cells.length) cells[size++] = value;
    }

    int[] snapshot() {
        return cells.clone();
    }

    void writesAnotherArray(int[] other) {
        if (other.length > 0) other[0] = -1;
    }

    void libraryWrites() { // fails: InvariantExit
        java.util.Arrays.fill(cells, -1);
    }
}

class Leaking {
    private final long[] cells = {1};
    //@ private invariant cells.length == 1 && cells[0] > 0;

    //@ ensures \result.length == 1;
    /*@ pure @*/ long[] cells() {
        return cells;
    }
}

class Adopting {
    private final short[] cells;
    //@ private invariant cells.length == 1 && cells[0] > 0;

    //@ requires given.length == 1 && given[0] > 0;
    Adopting(short[] given) {
        cells = given;
    }
}

class ArrayOwnership {
    void writesALeakedArray(Leaking leaking) { // fails: InvariantExit
        leaking.cells()[0] = 0;
    }

    void keepsAnAdoptedArray() { // fails: InvariantExit
        short[] cells = {1};
        Adopting adopting = new Adopting(cells);
        cells[0] = 0;
    }

    void writesASnapshot(Owned owned) {
        int[] copy = owned.snapshot();
        if (copy.length > 0) copy[0] = -1;
    }
}
