class Aggregates {
    //@ requires a.length <= 1000 && (\forall int k; 0 <= k < a.length; -100 <= a[k] <= 100);
    //@ ensures \result == (\sum int k; 0 <= k < a.length; a[k]);
    static int sum(int[] a) {
        int total = 0;
        //@ loop_invariant 0 <= i <= a.length && total == (\sum int k; 0 <= k < i; a[k]);
        for (int i = 0; i < a.length; i++) total += a[i];
        return total;
    }

    //@ requires \forall int n; 0 <= n <= a.length; Integer.MIN_VALUE <= (\sum int k; 0 <= k < n; a[k]) <= Integer.MAX_VALUE;
    //@ ensures \result == (\sum int k; 0 <= k < a.length; a[k]);
    static int sumWithinRange(int[] a) {
        int total = 0;
        //@ loop_invariant total == (\sum int k; 0 <= k < \count; a[k]);
        for (int item : a) total += item;
        return total;
    }

    //@ ensures \result == (\sum int k; 0 <= k < a.length; a[k]);
    static long sumBackwards(int[] a) {
        long total = 0;
        //@ loop_invariant -1 <= i < a.length && total == (\sum int k; i < k < a.length; a[k]);
        for (int i = a.length - 1; i >= 0; i--) total += a[i];
        return total;
    }

    //@ requires a.length > 0;
    //@ ensures \result == (\sum int k; 0 <= k < a.length; a[k]);
    static long skipsTheFirst(int[] a) {
        long total = 0;
        //@ loop_invariant 1 <= i <= a.length && total == (\sum int k; 1 <= k < i; a[k]);
        for (int i = 1; i < a.length; i++) total += a[i];
        return total; // fails: Postcondition
    }

    //@ requires 0 <= i < a.length && a[i] < 9;
    //@ ensures (\sum int k; 0 <= k < a.length; a[k]) == \old(\sum int k; 0 <= k < a.length; a[k]) + 1;
    static void bump(int[] a, int i) {
        a[i]++;
    }

    //@ requires 0 <= i < a.length && 0 <= j < a.length;
    //@ ensures (\sum int k; 0 <= k < a.length; a[k]) == \old(\sum int k; 0 <= k < a.length; a[k]);
    static void swap(int[] a, int i, int j) {
        int first = a[i];
        a[i] = a[j];
        a[j] = first;
    }

    //@ requires 0 <= middle <= a.length;
    static void splits(int[] a, int middle) {
        //@ assert (\sum int k; 0 <= k < middle; a[k]) + (\sum int k; middle <= k < a.length; a[k]) == (\sum int k; 0 <= k < a.length; a[k]);
    }

    //@ requires sums.length == a.length;
    //@ ensures \forall int n; 0 <= n < a.length; sums[n] == (\sum int k; 0 <= k <= n; a[k]);
    static void prefixSums(long[] sums, int[] a) {
        long total = 0;
        //@ loop_invariant 0 <= i <= a.length && total == (\sum int k; 0 <= k < i; a[k]);
        //@ loop_invariant \forall int n; 0 <= n < i; sums[n] == (\sum int k; 0 <= k <= n; a[k]);
        for (int i = 0; i < a.length; i++) sums[i] = total += a[i];
    }

    //@ ensures \result == (\num_of int k; 0 <= k < a.length; a[k] == wanted);
    static int count(int[] a, int wanted) {
        int found = 0;
        //@ loop_invariant 0 <= i <= a.length && found == (\num_of int k; 0 <= k < i; a[k] == wanted);
        for (int i = 0; i < a.length; i++) if (a[i] == wanted) found++;
        return found;
    }

    //@ requires 0 <= n <= 20;
    //@ ensures \result == (\product int k; 1 <= k <= n; k);
    static long factorial(int n) {
        long product = 1;
        //@ loop_invariant 1 <= i <= n + 1 && product == (\product int k; 1 <= k < i; k);
        for (int i = 1; i <= n; i++) product *= i;
        return product;
    }

    //@ requires a.length > 0;
    //@ ensures \result == (\max int k; 0 <= k < a.length; a[k]);
    static int largest(int[] a) {
        int best = a[0];
        //@ loop_invariant 1 <= i <= a.length && best == (\max int k; 0 <= k < i; a[k]);
        for (int i = 1; i < a.length; i++) if (a[i] > best) best = a[i];
        return best;
    }

    //@ requires a.length > 0;
    //@ ensures \result == (\min int k; 0 <= k < a.length; a[k]);
    static int notAlwaysSmallest(int[] a) {
        return a[0]; // fails: Postcondition
    }

    //@ requires 0 <= n <= 1000;
    //@ ensures \result == (\sum int k; 0 <= k < n; k) && 2 * \result == n * (n - 1);
    static int triangle(int n) {
        int total = 0;
        //@ loop_invariant 0 <= i <= n && total == (\sum int k; 0 <= k < i; k) && 2 * total == i * (i - 1);
        for (int i = 0; i < n; i++) total += i;
        return total;
    }

    static void constants(int[] a) {
        //@ assert (\sum int k; 0 <= k < 5; k) == 10;
        //@ assert (\product int k; 0 < k < 5; k) == 24;
        //@ assert (\num_of int k; 0 <= k < 6; k % 2 == 0) == 3;
        //@ assert (\max int k; 0 <= k < 0; k) == Integer.MIN_VALUE;
        //@ assert (\sum int k; 0 <= k < a.length; a[k]) >= 0; // fails: Assert
    }

    //@ ensures \result == (\sum int k; k > 0; k); // undecided: without a lower and an upper bound
    static int unbounded() {
        return 0;
    }
}
