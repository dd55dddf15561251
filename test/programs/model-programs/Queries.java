final class Queries {
    public /*@ nullable */ Object item;
    public int count;

    //@ public normal_behavior { return item != null; }
    public /*@ pure */ boolean isFull() {
        return item != null;
    }

    //@ requires isFull();
    void knowsTheProgram() {
        //@ assert item != null;
        item = null;
        //@ assert isFull(); // fails: Assert
    }

    //@ requires 0 <= n && n < 10;
    //@ ensures \result == n + 3;
    int declares(int n) {
        //@ refining assignable count; ensures count == 0;
        //@ begin
        int next = n + 1;
        count = 0;
        //@ end
        //@ refining ensures count == 1; // fails: Postcondition
        final int last = next + 2;
        return last;
    }

    //@ public normal_behavior ensures true;
    //@ inline pure
    public static boolean endless(int n) {
        return !endless(n);
    }

    static void learnsNothingFromEndlessBodies() {
        //@ assert endless(1); // fails: Assert
    }
}
