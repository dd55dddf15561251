class OwnTypeCast {
  //@ requires n == Integer.MAX_VALUE;
  static void wraps(int n) {
    //@ assert (int) (n + 1) == Integer.MIN_VALUE;
    //@ assert (int) (n + 1) > n; // fails: Assert
  }
}
