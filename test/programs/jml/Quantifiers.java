class Quantifiers {
    void variablesKeepToTheirTypes() {
        //@ assert (\forall byte b; b <= 127) && (\forall char c; c >= 0) && (\forall int i; i <= Integer.MAX_VALUE);
        //@ assert (\forall \bigint i; i <= Integer.MAX_VALUE); // fails: Assert
    }

    //@ ensures (\exists int i; 0 <= i && i < cells.length; cells[i] == \result);
    int emptyRange(int[] cells) {
        return cells.length > 0 ? cells[0] : 0; // fails: Postcondition
    }

    //@ requires cells.length > 0;
    //@ ensures (\forall int i; 0 <= i < cells.length; cells[i] <= \result);
    //@ ensures (\exists int i; 0 <= i < cells.length; cells[i] == \result);
    int largest(int[] cells) {
        int best = cells[0];
        //@ loop_invariant (\forall int i; 0 <= i < \count; cells[i] <= best);
        //@ loop_invariant (\exists int i; 0 <= i < cells.length; cells[i] == best);
        for (int cell : cells) best = Math.max(best, cell);
        return best;
    }

    //@ requires (\forall int i, j; 0 <= i && i < j && j < cells.length; cells[i] <= cells[j]);
    //@ ensures \result >= 0 ==> cells[\result] == key;
    //@ ensures \result < 0 ==> (\forall int i; 0 <= i && i < cells.length; cells[i] != key);
    int search(int[] cells, int key) {
        int low = 0, high = cells.length;
        //@ loop_invariant 0 <= low && low <= high && high <= cells.length;
        //@ loop_invariant (\forall int i; 0 <= i && i < cells.length && (i < low || high <= i); cells[i] != key);
        //@ decreases high - low;
        while (low < high) {
            int middle = low + (high - low) / 2;
            if (cells[middle] == key) return middle;
            if (cells[middle] < key) low = middle + 1;
            else high = middle;
        }
        return -1;
    }

    void logicalOperators(boolean p, boolean q) {
        //@ assert (p <== q) <==> (q ==> p);
        //@ assert (p <=!=> q) == (p != q) && (false ==> p ==> false);
        //@ assert p ==> q <==> q ==> p; // fails: Assert
    }
}

class QuantifiedObjects {
    int level;

    //@ requires (\forall QuantifiedObjects each; each.level > 0);
    //@ ensures \result > 0;
    int level() {
        return level;
    }
}
