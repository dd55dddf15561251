class ArrayValues {
    void defaults() {
        int[] numbers = new int[2];
        boolean[] flags = new boolean[2];
        //@ assert numbers.length == 2 && numbers[1] == 0 && !flags[0];
    }

    int elementsStartNull() {
        String[] names = new String[1];
        return names[0].length(); // fails: PossiblyNullDeReference
    }

    void rowsAreDistinct() {
        int[][][] cube = new int[2][3][4];
        cube[0][1][2] = 1;
        //@ assert cube[1][1][2] == 0 && cube[0][0][2] == 0 && cube[1][2].length == 4;
    }

    int rowsLeftOut() {
        int[][] rows = new int[2][];
        return rows[0].length; // fails: PossiblyNullDeReference
    }

    //@ requires rows.length == 2 && rows[0].length == 1 && rows[1].length == 1;
    void givenRowsMayBeShared(int[][] rows) {
        rows[0][0] = 1;
        rows[1][0] = 2;
        //@ assert rows[0][0] == 1; // fails: Assert
    }

    //@ requires rows.length == 2 && rows[0].length == 1;
    int givenRowsMayBeRagged(int[][] rows) {
        return rows[1][0]; // fails: PossiblyTooLargeIndex
    }

    void laterSizeIsChecked(int n) {
        int[][] rows = new int[0][n]; // fails: PossiblyNegativeSize
    }

    void cloneIsShallow() {
        int[][] rows = {{1}, {2}};
        int[][] copy = rows.clone();
        copy[0] = new int[] {3};
        copy[1][0] = 4;
        //@ assert rows[0][0] == 1 && rows[1][0] == 4;
    }

    void covariantAlias() {
        String[] names = {"a"};
        Object[] objects = names;
        objects[0] = "b";
        //@ assert names[0] == "b";
        objects[0] = 1; // fails: PossiblyBadArrayAssignment
    }

    void types() {
        Object rows = new int[1][1];
        //@ assert rows instanceof Object[] && rows instanceof Cloneable && !(rows instanceof long[][]);
        Object numbers = new int[1];
        Object[] objects = (Object[]) numbers; // fails: PossiblyBadCast
    }

    //@ requires cells.length > 1 && cells[1] == 0;
    void forEachSeesLaterWrites(int[] cells) {
        for (int cell : cells) {
            //@ assert \count == 1 ==> cell == 0; // fails: Assert
            cells[1] = 1;
        }
    }

    //@ ensures \result == values.length;
    static /*@ pure @*/ int count(int... values) {
        return values.length;
    }

    void variableArity() {
        int total = count() + count(1, 2) + count(new int[3]);
        //@ assert total == 5;
    }

    void libraryCopies() {
        int[] cells = {1, 2, 3};
        System.arraycopy(cells, 0, cells, 1, 2);
        //@ assert cells[1] == 1 && cells[2] == 2;
        int[] longer = java.util.Arrays.copyOf(cells, 4);
        //@ assert longer[2] == 2 && longer[3] == 0 && longer != cells;
    }

    //@ requires 0 < n;
    //@ ensures \result.length == n;
    //@ ensures (\forall int r; 0 <= r && r < n; \result[r].length == n && \result[r][r] == 1);
    int[][] identity(int n) {
        int[][] matrix = new int[n][n];
        //@ loop_invariant 0 <= i && i <= n;
        //@ loop_invariant (\forall int r; 0 <= r && r < i; matrix[r][r] == 1);
        for (int i = 0; i < n; i++) matrix[i][i] = 1;
        return matrix;
    }
}
