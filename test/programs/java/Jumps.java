class Jumps {
    //@ ensures \result ==> (\exists int r; 0 <= r && r < rows.length;
    //@                         (\exists int c; 0 <= c && c < rows[r].length; rows[r][c] == 0));
    boolean labelledBreak(int[][] rows) {
        boolean found = false;
        search:
        //@ loop_invariant 0 <= r && !found;
        for (int r = 0; r < rows.length; r++) {
            //@ loop_invariant 0 <= c && !found;
            for (int c = 0; c < rows[r].length; c++) {
                if (rows[r][c] == 0) {
                    found = true;
                    break search;
                }
            }
        }
        return found;
    }

    void labelledContinue() {
        int reached = 0;
        //@ loop_invariant reached == 0 && 0 <= i && i <= 3;
        //@ decreases 3 - i;
        outer:
        for (int i = 0; i < 3; i++) {
            while (true) continue outer;
        }
        //@ assert reached == 0;
    }

    void breakSkipsTheTest(boolean early) {
        int i = 0;
        //@ loop_invariant 0 <= i && i <= 10;
        while (i < 10) {
            if (early) break;
            i++;
        }
        //@ assert i == 10; // fails: Assert
    }

    void continueOwesTheInvariant() {
        int seen = 0;
        //@ loop_invariant seen == i; // fails: LoopInvariant
        for (int i = 0; i < 10; i++) {
            if (i == 5) continue;
            seen++;
        }
    }

    //@ requires n >= 0;
    //@ ensures \result == n;
    int doRunsOnce(int n) {
        int i = 0;
        //@ loop_invariant i == 0 || 0 < i && i < n;
        do {
            i++;
        } while (i < n);
        return i; // fails: Postcondition
    }

    void theLastTestHasEffects() {
        int i = 0;
        //@ loop_invariant 0 <= i && i <= 3; // fails: LoopInvariantAfterLoop
        //@ decreases 3 - i;
        while (i++ < 3) {}
        //@ assert i == 4;
    }

    //@ ensures \result == (flag ? 1 : 2);
    int labelledBlock(boolean flag) {
        int step = 1;
        block: {
            if (flag) break block;
            step = 2;
        }
        return step;
    }
}
