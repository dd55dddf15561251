class WideFrames {
    static class Cell {
        int value, mark;
    }

    //@ requires 0 <= row < grid.length && grid[row].length > 0;
    //@ assignable grid[*][*];
    static void clearCorner(int[][] grid, int row) {
        grid[row][0] = 0;
    }

    //@ requires grid.length > 2 && grid[2].length > 0;
    //@ assignable grid[0..1][*];
    static void pastTheRows(int[][] grid) {
        grid[2][0] = 0; // fails: Assignable
    }

    //@ assignable cells[*].value;
    static void reset(Cell[] cells) {
        //@ loop_invariant 0 <= i;
        for (int i = 0; i < cells.length; i++) cells[i].value = 0;
    }

    //@ requires cells.length > 0;
    //@ assignable cells[*].value;
    static void otherField(Cell[] cells) {
        cells[0].mark = 0; // fails: Assignable
    }

    //@ assignable cells[*].*;
    static void passesOn(Cell[] cells) {
        reset(cells);
    }

    //@ requires cells.length > 0;
    //@ assignable cells[0].value;
    static void tooNarrow(Cell[] cells) {
        reset(cells); // fails: Assignable
    }

    //@ requires cells.length > 1;
    static void client(Cell[] cells) {
        Cell apart = new Cell();
        apart.value = 1;
        cells[1].value = 2;
        cells[1].mark = 3;
        reset(cells);
        //@ check apart.value == 1 && cells[1].mark == 3;
        //@ check cells[1].value == 2; // fails: Assert
    }

    //@ requires grid.length > 0 && grid[0].length > 1;
    static void gridClient(int[][] grid) {
        int[] apart = {7};
        grid[0][1] = 5;
        clearCorner(grid, 0);
        //@ check apart[0] == 7;
        //@ check grid[0][1] == 5; // fails: Assert
    }
}
