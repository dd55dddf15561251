class Scans {
  //@ ensures \result == (\num_of int k; 0 <= k && k < a.length; a[k] > limit);
  static int above(int[] a, int limit) {
    int count = 0;
    for (int each : a) if (each > limit) count++;
    return count;
  }

  //@ ensures \result == (\sum int k; 0 <= k && k < a.length; a[k]);
  static long total(int[] a) {
    long total = 0;
    for (int i = a.length - 1; i >= 0; i--) total += a[i];
    return total;
  }

  //@ requires a.length > 0;
  //@ ensures 0 <= \result && \result < a.length;
  //@ ensures (\forall int k; 0 <= k && k < a.length; a[\result] <= a[k]);
  //@ ensures (\forall int k; 0 <= k && k < \result; a[\result] < a[k]);
  static int firstSmallest(int[] a) {
    int best = 0;
    for (int i = 1; i < a.length; i++) if (a[i] < a[best]) best = i;
    return best;
  }

  //@ requires a.length > 0;
  //@ ensures (\forall int p, q; 0 <= p && p < a.length && 0 <= q && q < a.length; a[p] - a[q] <= \result);
  static long spread(int[] a) {
    int least = a[0], most = a[0];
    for (int each : a) {
      least = Math.min(least, each);
      most = Math.max(most, each);
    }
    return (long) most - least;
  }

  //@ ensures \result <==> (\forall int k; 0 < k && k < a.length; a[k - 1] <= a[k]);
  static boolean isSorted(int[] a) {
    for (int i = 0; i + 1 < a.length; i++) if (a[i] > a[i + 1]) return false;
    return true;
  }

  //@ ensures \result <==> (\forall int k; 0 <= k && k < s.length(); s.charAt(k) == s.charAt(s.length() - 1 - k));
  static boolean isPalindrome(String s) {
    int i = 0, j = s.length() - 1;
    while (i < j) {
      if (s.charAt(i) != s.charAt(j)) return false;
      i++;
      j--;
    }
    return true;
  }

  //@ ensures \result == -1 ==> (\forall int k; 0 <= k && k < a.length; a[k] != key);
  //@ ensures \result != -1 ==> a[\result] == key && (\forall int k; \result < k && k < a.length; a[k] != key);
  static int lastIndex(int[] a, int key) {
    int found = -1;
    for (int i = 0; i < a.length; i++) if (a[i] == key) found = i;
    return found;
  }

  //@ ensures \result <==> (\exists int k; 0 <= k && k < a.length; a[k] == key);
  static boolean has(int[] a, int key) {
    boolean found = false;
    int i = 0;
    while (!found && i < a.length) {
      found = a[i] == key;
      i++;
    }
    return found;
  }

  //@ ensures \result <==> (\exists int p, q; 0 <= p && p < q && q < a.length; a[p] == a[q]);
  static boolean hasTwins(int[] a) {
    for (int i = 0; i < a.length; i++) for (int j = i + 1; j < a.length; j++) if (a[i] == a[j]) return true;
    return false;
  }

  //@ requires (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
  //@ ensures \result >= 0 ? \result < a.length && a[\result] == key : (\forall int k; 0 <= k && k < a.length; a[k] != key);
  static int binarySearch(int[] a, int key) {
    int low = 0, high = a.length - 1;
    while (low <= high) {
      int middle = low + (high - low) / 2;
      if (a[middle] < key) low = middle + 1;
      else if (a[middle] > key) high = middle - 1;
      else return middle;
    }
    return -1;
  }

  //@ requires (\forall int p, q; 0 <= p && p < q && q < a.length; a[p] <= a[q]);
  //@ ensures 0 <= \result && \result <= a.length;
  //@ ensures (\forall int k; 0 <= k && k < a.length; a[k] < key <==> k < \result);
  static int lowerBound(int[] a, int key) {
    int low = 0, high = a.length;
    while (low < high) {
      int middle = low + (high - low) / 2;
      if (a[middle] < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  //@ requires a.length == b.length && a.length <= 1000;
  //@ requires (\forall int k; 0 <= k && k < a.length; -100 <= a[k] && a[k] <= 100 && -100 <= b[k] && b[k] <= 100);
  //@ ensures \result == (\sum int k; 0 <= k && k < a.length; a[k] - b[k]);
  static int difference(int[] a, int[] b) {
    int sum = 0;
    for (int i = 0; i < a.length; i++) sum += a[i] - b[i];
    return sum;
  }

  //@ requires (\forall int r; 0 <= r && r < rows.length; rows[r] != null);
  static boolean anyNegative(int[][] rows) {
    boolean seen = false;
    for (int r = 0; r < rows.length; r++) for (int c = 0; c < rows[r].length; c++) seen |= rows[r][c] < 0;
    return seen;
  }
}
