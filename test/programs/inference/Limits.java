class Limits {
  // Each is wrong only for inputs far beyond any sample.

  //@ requires n >= 0;
  //@ ensures \result == n;
  static int skipsOne(int n) {
    int count = 0;
    for (int i = 0; i < n; i++) if (i != 5000) count++; // fails: ArithmeticOperationRange
    return count; // fails: Postcondition
  }

  //@ requires n >= 0;
  static void overflows(int n) {
    for (int i = 0; i <= n; i++) {} // fails: ArithmeticOperationRange
  }

  //@ requires n >= 0;
  //@ ensures \result == n;
  static int wrongInvariant(int n) {
    int i = 0;
    //@ loop_invariant i <= 100000; // fails: LoopInvariant
    while (i < n) i++;
    return i; // fails: Postcondition
  }

  //@ requires n >= 0;
  //@ ensures \result == n;
  static int weakInvariant(int n) {
    int i = 0;
    //@ loop_invariant 0 <= i;
    while (i < n) i++;
    return i;
  }

  // A guess must not be assumed on the strength of the user's nowarn.
  //@ requires n >= 0;
  //@ ensures \result == n;
  static int waived(int n) {
    int count = 0;
    for (int i = 0; i < n; i++) if (i != 5000) count++; //@ nowarn;
    return count; // fails: Postcondition
  }

  // The subproof of the exit does not see the body, which breaks the guess.
  //@ requires n >= 0;
  //@ ensures \result == 0;
  static int split(int n) {
    int flag = 0;
    //@ split
    for (int i = 0; i < n; i++) if (i == 5000) flag = 1;
    return flag; // fails: Postcondition
  }

  //@ requires n >= 0;
  //@ ensures \result == n;
  static int splitAndRight(int n) {
    int i = 0;
    //@ split
    while (i < n) i++;
    return i;
  }
}
