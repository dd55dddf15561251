class Folds {
    void variablesKeepToTheirTypes() {
        //@ assert (\num_of byte b; 0 <= b && b < 200; true) == 200; // fails: Assert
    }

    void smallExtremes() {
        //@ assert (\max int i; 0 <= i && i < 3; -i) == 0;
    }

    //@ requires cells.length > 1;
    //@ ensures (\sum int i; 0 <= i < cells.length; cells[i]) == \old((\sum int i; 0 <= i < cells.length; cells[i]));
    void swapKeepsTheSum(int[] cells) {
        int kept = cells[0];
        cells[0] = cells[1];
        cells[1] = kept;
    }
}
