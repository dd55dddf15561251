class Tallies {
  //@ requires a.length <= 1000 && (\forall int k; 0 <= k < a.length; 0 <= a[k] <= 100);
  //@ ensures \result.length == a.length + 1;
  //@ ensures (\forall int k; 0 <= k < a.length; \result[k + 1] == \result[k] + a[k]);
  static int[] runningSums(int[] a) {
    int[] sums = new int[a.length + 1];
    for (int i = 0; i < a.length; i++) sums[i + 1] = sums[i] + a[i];
    return sums;
  }

  //@ requires (\forall int k; 0 <= k < digits.length; 0 <= digits[k] < 10);
  //@ ensures \result.length == 10 && \result[3] >= 0;
  static int[] histogram(int[] digits) {
    int[] bins = new int[10];
    for (int digit : digits) bins[digit]++;
    return bins;
  }
}
