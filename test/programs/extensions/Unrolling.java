// options: {"unroll": 3}
class Unrolling {
  //@ ensures \result == 3;
  static int cannotRunOn() {
    int sum = 0;
    for (int i = 0; i < 3; i++) sum += i;
    return sum;
  }

  static void oneTooMany() {
    for (int i = 0; i < 4; i++) {} // undecided: more than 3 times
  }

  static void bugWithinTheBound(int[] a) {
    for (int i = 0; i <= a.length && i < 3; i++) a[i] = 0; // fails: PossiblyTooLargeIndex
  }

  static void bugPastTheBound(int n) {
    for (int i = 0; i < n; i++) { //@ nowarn; // undecided: more than 3 times
      //@ assert i < 9;
    }
  }

  //@ requires n >= 0;
  //@ ensures \result == n;
  static int withAnInvariant(int n) {
    int i = 0;
    //@ loop_invariant i <= n;
    while (i < n) i++;
    return i;
  }

  static void variantIsStillChecked() {
    //@ decreases i; // fails: LoopDecreases
    for (int i = 0; i < 2; i++) {}
  }

  int field;

  void frameIsStillChecked() {
    //@ loop_assigns i;
    for (int i = 0; i < 2; i++) field = i; // fails: Assignable
  }

  //@ requires a.length == 2 && a[0] == 1 && a[1] == 2;
  //@ ensures \result == 2;
  static int jumps(int[] a) {
    int last = 0;
    for (int each : a) {
      //@ assert each == a[\count];
      if (each == 1) continue;
      last = each;
    }
    do {
      if (last == 2) break;
    } while (true);
    return last;
  }
}
