class Loops {
    int a, b;
    /*@ nullable @*/ Loops next;

    void invariantMustStartTrue(int n) {
        //@ loop_invariant i <= n; // fails: LoopInvariantBeforeLoop
        for (int i = 0; i < n; i++) {}
    }

    void variantMustFall(int n) {
        //@ decreases n; // fails: LoopDecreases
        while (n > 0) {
            if (n != 5) n--;
        }
    }

    //@ requires n > -100;
    void variantMustBeBounded(int n) {
        //@ decreases n; // fails: LoopDecreasesNonNegative
        while (n > -100) n--;
    }

    //@ normal_behavior
    //@   ensures false;
    void endless() {
        //@ decreases 0; // fails: LoopDecreases
        while (true) {}
    }

    void unwrittenStateIsKept(Loops other, int[] cells, int[] others) {
        //@ loop_invariant 0 <= i;
        for (int i = 0; i < cells.length; i++) {
            cells[i] = 0;
            a = i;
        }
        //@ assert b == \old(b) && (other != this ==> other.a == \old(other.a));
        //@ assert others != cells && others.length > 0 ==> others[0] == \old(others[0]);
        //@ assert a == \old(a); // fails: Assert
    }

    void writesThroughAMovingReference(Loops other) {
        for (/*@ nullable @*/ Loops each = this; each != null; each = each.next) each.a = 0;
        //@ assert other != this ==> other.a == \old(other.a); // fails: Assert
    }

    //@ requires next != null && other != next;
    void writesThroughAChangingField(Loops other, int n) {
        //@ loop_invariant next != null;
        for (int i = 0; i < n; i++) {
            Loops target = next;
            target.a = 0;
            next = other;
        }
        //@ assert other.a == \old(other.a); // fails: Assert
    }

    //@ assignable a;
    void setA() {
        a = 1;
    }

    void writesInACall(int n) {
        for (int i = 0; i < n; i++) setA();
        //@ assert b == \old(b);
        //@ assert a == \old(a); // fails: Assert
    }

    void writesInAnInnerLoopOrAFinally(int n) {
        int last = 0;
        for (int i = 0; i < n; i++) {
            try {
                for (int j = 0; j < n; j++) last = j;
            } finally {
                b = 1;
            }
        }
        //@ check last == 0; // fails: Assert
        //@ check b == \old(b); // fails: Assert
    }

    void objectsOfEarlierRoundsCanBeWritten(int n) {
        int[] earlier = new int[1];
        //@ loop_invariant earlier.length == 1;
        for (int i = 0; i < n; i++) {
            //@ assert earlier[0] == 0; // fails: Assert
            earlier = new int[1];
            earlier[0] = 1;
        }
    }

    //@ requires cells.length > 2;
    void loopFrame(int[] cells) {
        //@ loop_invariant 1 <= i;
        //@ loop_writes i, cells[1 .. cells.length - 1];
        for (int i = 1; i < cells.length; i++) cells[i] = 0;
        //@ assert cells[0] == \old(cells[0]);
    }

    void writeOutsideTheLoopFrame(int n) {
        //@ loop_writes i, a;
        for (int i = 0; i < n; i++) b = 0; // fails: Assignable
    }

    //@ ensures \result == cells.length;
    int counts(int[] cells) {
        int seen = 0;
        //@ maintaining seen == \count;
        for (int cell : cells) seen++;
        return seen;
    }

    //@ assignable cells[*];
    //@ ensures (\forall int k; 0 <= k && k < cells.length; cells[k] == \old(cells[cells.length - 1 - k]));
    static void reverse(int[] cells) {
        int last = cells.length - 1;
        //@ maintaining 0 <= i && i <= cells.length / 2;
        //@ maintaining (\forall int k; 0 <= k && k < i; cells[k] == \old(cells[cells.length - 1 - k]));
        //@ maintaining (\forall int k; last - i < k && k <= last; cells[k] == \old(cells[cells.length - 1 - k]));
        //@ maintaining (\forall int k; i <= k && k <= last - i; cells[k] == \old(cells[k]));
        //@ decreasing cells.length - i;
        for (int i = 0; i < cells.length / 2; i++) {
            int kept = cells[i];
            cells[i] = cells[last - i];
            cells[last - i] = kept;
        }
    }
}
