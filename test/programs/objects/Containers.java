// Classes as a course would write them.
class IntStack {
    private /*@ spec_public @*/ int[] items;
    private /*@ spec_public @*/ int size;
    //@ public invariant 0 <= size && size <= items.length && items.length > 0;

    //@ requires capacity > 0;
    //@ ensures size == 0 && items.length == capacity && \fresh(items);
    IntStack(int capacity) {
        items = new int[capacity];
    }

    //@ ensures \result <==> size == 0;
    /*@ pure @*/ boolean isEmpty() {
        return size == 0;
    }

    //@ requires size < 1_000_000;
    //@ assignable items, items[*], size;
    //@ ensures size == \old(size) + 1 && items[size - 1] == item;
    //@ ensures (\forall int i; 0 <= i && i < \old(size); items[i] == \old(items[i]));
    //@ ensures items == \old(items) || \fresh(items);
    void push(int item) {
        if (size == items.length) {
            int[] larger = new int[2 * size];
            //@ loop_invariant 0 <= i && i <= size && (\forall int j; 0 <= j && j < i; larger[j] == items[j]);
            for (int i = 0; i < size; i++) larger[i] = items[i];
            items = larger;
        }
        items[size++] = item;
    }

    //@ requires !isEmpty();
    //@ assignable size;
    //@ ensures size == \old(size) - 1 && \result == items[size];
    int pop() {
        return items[--size];
    }

    static void client() {
        IntStack stack = new IntStack(1), other = new IntStack(1);
        stack.push(1);
        other.push(5);
        stack.push(2);
        int last = stack.pop(), first = stack.pop();
        //@ assert last == 2 && first == 1;
        stack.pop(); // fails: Precondition
    }
}

class IntSet {
    private /*@ spec_public @*/ final int[] members = new int[10];
    private /*@ spec_public @*/ int size;
    //@ public invariant 0 <= size && size <= members.length;
    //@ public invariant (\forall int i, j; 0 <= i && i < j && j < size; members[i] != members[j]);

    //@ ensures \result <==> (\exists int i; 0 <= i && i < size; members[i] == value);
    /*@ pure @*/ boolean has(int value) {
        return indexOf(value) >= 0;
    }

    //@ ensures -1 <= \result && \result < size;
    //@ ensures \result >= 0 ? members[\result] == value : (\forall int i; 0 <= i && i < size; members[i] != value);
    private /*@ pure @*/ int indexOf(int value) {
        //@ loop_invariant 0 <= i && i <= size && (\forall int j; 0 <= j && j < i; members[j] != value);
        for (int i = 0; i < size; i++) {
            if (members[i] == value) return i;
        }
        return -1;
    }

    //@ requires size < members.length;
    //@ ensures (\forall int each; has(each) <==> each == value || \old(has(each)));
    void add(int value) {
        if (!has(value)) members[size++] = value;
    }

    //@ requires size < members.length;
    void addWithoutLooking(int value) { // fails: InvariantExit
        members[size++] = value;
    }

    //@ ensures !has(value);
    //@ ensures (\forall int each; each != value; has(each) <==> \old(has(each)));
    void remove(int value) {
        int index = indexOf(value);
        if (index >= 0) members[index] = members[--size];
    }
}
