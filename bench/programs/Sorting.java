public class Sorting {
  //@ requires 0 <= i < a.length && 0 <= j < a.length;
  //@ assignable a[i], a[j];
  //@ ensures a[i] == \old(a[j]) && a[j] == \old(a[i]);
  static void swap(int[] a, int i, int j) {
    int kept = a[i];
    a[i] = a[j];
    a[j] = kept;
  }

  //@ assignable a[*];
  //@ ensures (\forall int p, q; 0 <= p < q < a.length; a[p] <= a[q]);
  static void insertionSort(int[] a) {
    //@ maintaining 0 <= i <= a.length;
    //@ maintaining (\forall int p, q; 0 <= p < q < i; a[p] <= a[q]);
    //@ decreases a.length - i;
    for (int i = 0; i < a.length; i++) {
      //@ maintaining 0 <= j <= i;
      //@ maintaining (\forall int p, q; 0 <= p < q <= i && q != j; a[p] <= a[q]);
      //@ decreases j;
      for (int j = i; j > 0 && a[j - 1] > a[j]; j--) swap(a, j - 1, j);
    }
  }

  //@ assignable a[*];
  //@ ensures (\forall int p, q; 0 <= p < q < a.length; a[p] <= a[q]);
  static void selectionSort(int[] a) {
    //@ maintaining 0 <= i <= a.length;
    //@ maintaining (\forall int p, q; 0 <= p < i && p < q < a.length; a[p] <= a[q]);
    //@ decreases a.length - i;
    for (int i = 0; i < a.length; i++) {
      int least = i;
      //@ maintaining i <= least < j <= a.length;
      //@ maintaining (\forall int p; i <= p < j; a[least] <= a[p]);
      //@ decreases a.length - j;
      for (int j = i + 1; j < a.length; j++) if (a[j] < a[least]) least = j;
      swap(a, i, least);
    }
  }

  //@ assignable a[*];
  //@ ensures (\forall int p, q; 0 <= p < q < a.length; a[p] <= a[q]);
  static void bubbleSort(int[] a) {
    //@ maintaining 0 <= end <= a.length;
    //@ maintaining (\forall int p, q; 0 <= p < q < a.length && end <= q; a[p] <= a[q]);
    //@ decreases end;
    for (int end = a.length; end > 0; end--) {
      //@ maintaining 0 <= j < end;
      //@ maintaining (\forall int p; 0 <= p < j; a[p] <= a[j]);
      //@ maintaining (\forall int p, q; 0 <= p < q < a.length && end <= q; a[p] <= a[q]);
      //@ decreases end - j;
      for (int j = 0; j + 1 < end; j++) if (a[j] > a[j + 1]) swap(a, j, j + 1);
    }
  }

  //@ requires 0 <= from < to <= a.length;
  //@ assignable a[from .. to - 1];
  //@ ensures from <= \result < to;
  //@ ensures (\forall int p; from <= p < \result; a[p] < a[\result]);
  //@ ensures (\forall int p; \result <= p < to; a[\result] <= a[p]);
  static int partition(int[] a, int from, int to) {
    int pivot = a[to - 1];
    int split = from;
    //@ maintaining from <= split <= i < to && a[to - 1] == pivot;
    //@ maintaining (\forall int p; from <= p < split; a[p] < pivot);
    //@ maintaining (\forall int p; split <= p < i; pivot <= a[p]);
    //@ decreases to - i;
    for (int i = from; i < to - 1; i++) if (a[i] < pivot) swap(a, i, split++);
    swap(a, split, to - 1);
    return split;
  }

  //@ requires a.length + b.length <= Integer.MAX_VALUE;
  //@ requires (\forall int p, q; 0 <= p < q < a.length; a[p] <= a[q]);
  //@ requires (\forall int p, q; 0 <= p < q < b.length; b[p] <= b[q]);
  //@ assignable \nothing;
  //@ ensures \result.length == a.length + b.length;
  //@ ensures (\forall int p, q; 0 <= p < q < \result.length; \result[p] <= \result[q]);
  static int[] merge(int[] a, int[] b) {
    int[] merged = new int[a.length + b.length];
    int i = 0;
    int j = 0;
    //@ maintaining 0 <= i <= a.length && 0 <= j <= b.length && k == i + j;
    //@ maintaining (\forall int p, q; 0 <= p < q < k; merged[p] <= merged[q]);
    //@ maintaining i < a.length ==> (\forall int p; 0 <= p < k; merged[p] <= a[i]);
    //@ maintaining j < b.length ==> (\forall int p; 0 <= p < k; merged[p] <= b[j]);
    //@ decreases merged.length - k;
    for (int k = 0; k < merged.length; k++) {
      if (j == b.length || i < a.length && a[i] <= b[j]) merged[k] = a[i++];
      else merged[k] = b[j++];
    }
    return merged;
  }

  //@ assignable a[*];
  //@ ensures (\forall int p, q; 0 <= p < q < a.length; (a[q] < 0 ==> a[p] < 0) && (a[p] > 0 ==> a[q] > 0));
  static void sortBySign(int[] a) {
    int low = 0;
    int next = 0;
    int high = a.length;
    //@ maintaining 0 <= low <= next <= high <= a.length;
    //@ maintaining (\forall int p; 0 <= p < low; a[p] < 0);
    //@ maintaining (\forall int p; low <= p < next; a[p] == 0);
    //@ maintaining (\forall int p; high <= p < a.length; a[p] > 0);
    //@ decreases high - next;
    while (next < high) {
      if (a[next] < 0) swap(a, low++, next++);
      else if (a[next] > 0) swap(a, next, --high);
      else next++;
    }
  }
}
