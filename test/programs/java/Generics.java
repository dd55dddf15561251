class Generics {
    static class Cell<T> {
        T value;

        //@ ensures this.value == value;
        /*@ pure @*/ Cell(T value) {
            this.value = value;
        }

        //@ ensures \result == value;
        /*@ pure @*/ T get() {
            return value;
        }

        //@ assignable value;
        //@ ensures value == next;
        void set(T next) {
            value = next;
        }
    }

    static class Forgetful extends Cell<String> {
        Forgetful() {
            super("");
        }

        void set(String next) {} // fails: Postcondition
    }

    void keepsValues() {
        Cell<Integer> number = new Cell<>(1);
        Cell<String> word = new Cell<>("one");
        number.set(number.get() + 1);
        //@ assert number.get() == 2 && word.get().length() == 3;
    }

    void wildcardsMayAlias(Cell<String> word, Cell<? super String> any) {
        word.set("a");
        any.set("b");
        //@ assert word.get() == "a"; // fails: Assert
    }

    //@ requires 0 <= i && i < items.length && 0 <= j && j < items.length;
    //@ ensures items[i] == \old(items[j]) && items[j] == \old(items[i]);
    static <T> void swap(T[] items, int i, int j) {
        T kept = items[i];
        items[i] = items[j];
        items[j] = kept;
    }

    //@ requires items.length > 0;
    static <T> void store(T[] items, T item) {
        items[0] = item; // fails: PossiblyBadArrayAssignment
    }

    static <T extends Comparable<T>> T larger(T a, T b) {
        return a.compareTo(b) >= 0 ? a : b;
    }

    static <T> T forge(Object value) {
        return (T) value; // fails: PossiblyBadCast
    }
}
