class Writes {
  //@ requires (\forall int k; 0 <= k && k < a.length; -1000 < a[k] && a[k] < 1000);
  //@ ensures (\forall int k; 0 <= k && k < a.length; a[k] == 2 * \old(a[k]));
  static void twice(int[] a) {
    for (int i = 0; i < a.length; i++) a[i] *= 2;
  }

  //@ ensures (\forall int k; 0 <= k && k < a.length; a[k] == (\old(a[k]) < 0 ? 0 : \old(a[k])));
  static void clamp(int[] a) {
    for (int i = 0; i < a.length; i++) if (a[i] < 0) a[i] = 0;
  }

  //@ requires 0 <= at && at < size && size <= a.length;
  //@ ensures (\forall int k; 0 <= k && k < at; a[k] == \old(a[k]));
  //@ ensures (\forall int k; at <= k && k < size - 1; a[k] == \old(a[k + 1]));
  static void remove(int[] a, int size, int at) {
    for (int i = at; i < size - 1; i++) a[i] = a[i + 1];
  }

  //@ requires 0 <= at && at <= size && size < a.length;
  //@ ensures a[at] == value && (\forall int k; 0 <= k && k < at; a[k] == \old(a[k]));
  //@ ensures (\forall int k; at < k && k <= size; a[k] == \old(a[k - 1]));
  static void insert(int[] a, int size, int at, int value) {
    for (int i = size; i > at; i--) a[i] = a[i - 1];
    a[at] = value;
  }

  //@ requires a.length + b.length <= Integer.MAX_VALUE;
  //@ ensures \result.length == a.length + b.length;
  //@ ensures (\forall int k; 0 <= k && k < a.length; \result[k] == a[k]);
  //@ ensures (\forall int k; 0 <= k && k < b.length; \result[a.length + k] == b[k]);
  static int[] joined(int[] a, int[] b) {
    int[] both = new int[a.length + b.length];
    int next = 0;
    for (int each : a) both[next++] = each;
    for (int i = 0; i < b.length; i++) both[next++] = b[i];
    return both;
  }

  //@ ensures 0 <= \result && \result <= a.length && (\forall int k; 0 <= k && k < \result; a[k] != 0);
  static int compact(int[] a) {
    int kept = 0;
    for (int i = 0; i < a.length; i++) if (a[i] != 0) a[kept++] = a[i];
    return kept;
  }

  //@ ensures 0 <= \result && \result <= a.length;
  //@ ensures (\forall int k; 0 <= k && k < \result; a[k] < pivot);
  //@ ensures (\forall int k; \result <= k && k < a.length; a[k] >= pivot);
  static int partition(int[] a, int pivot) {
    int low = 0;
    for (int i = 0; i < a.length; i++) {
      if (a[i] < pivot) {
        int held = a[i];
        a[i] = a[low];
        a[low++] = held;
      }
    }
    return low;
  }

  //@ requires 0 <= n && n <= 1000;
  static void squares(int n) {
    int[] table = new int[n];
    for (int i = 0; i < n; i++) table[i] = i + 1;
    for (int i = 0; i < n; i++) {
      //@ assert table[i] > i;
      table[i] = 100 / table[i];
    }
  }

  //@ requires 0 <= n && n < 100;
  //@ ensures \result.length == n && (\forall int k; 0 <= k && k < n; \result[k].length == k);
  static int[][] staircase(int n) {
    /*@ nullable */ int[][] rows = new int[n][];
    for (int i = 0; i < n; i++) rows[i] = new int[i];
    return rows;
  }

  //@ ensures (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
  static void selectionSort(int[] a) {
    for (int i = 0; i < a.length - 1; i++) {
      int least = i;
      for (int j = i + 1; j < a.length; j++) if (a[j] < a[least]) least = j;
      int held = a[i];
      a[i] = a[least];
      a[least] = held;
    }
  }

  //@ ensures (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
  static void insertionSort(int[] a) {
    for (int i = 1; i < a.length; i++) {
      int key = a[i];
      int j = i - 1;
      while (j >= 0 && a[j] > key) {
        a[j + 1] = a[j];
        j--;
      }
      a[j + 1] = key;
    }
  }

  //@ ensures (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
  static void sinkingSort(int[] a) {
    for (int i = 1; i < a.length; i++) {
      for (int j = i; j > 0 && a[j - 1] > a[j]; j--) {
        int held = a[j];
        a[j] = a[j - 1];
        a[j - 1] = held;
      }
    }
  }
}
