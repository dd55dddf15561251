// options: {"feasibility": ["basic"]}
public class Summaries {
  int low, high;
  //@ invariant low <= high;

  //@ requires 0 <= n && n < 100;
  //@ ensures \result > 0;
  static int enough(int n) {
    //@ refining assignable n; ensures n > 0;
    //@ begin
    n++;
    n *= 2;
    //@ end
    //@ assert n != 0;
    return n;
  }

  //@ requires 0 <= n && n < 100;
  static void saysTooLittle(int n) {
    //@ refining assignable n; ensures n > 0;
    n += 2;
    //@ assert n > 1; // fails: Assert
  }

  static void wrongBody(int n) {
    //@ refining assignable n; ensures n > 0; // fails: Postcondition
    n = 0;
    //@ assert n > 0;
  }

  static void withoutAFrameTheBodyIsKnown(int n) {
    //@ refining ensures n > 0;
    n = 2;
    //@ assert n > 1;
  }

  //@ ensures \result > 0;
  static int leavesEarly(int n) {
    //@ refining assignable n; ensures true;
    if (n < 0) return n; // fails: Postcondition
    return 1;
  }

  //@ assignable high;
  void keepsTheInvariant() {
    //@ refining assignable low, high; ensures high == low;
    high = low;
    //@ assert low == \old(low);
  }

  void breaksTheInvariant() { // fails: InvariantExit
    //@ refining assignable low, high; ensures true;
    { low = 1; high = 0; }
  }

  static void leavesABrokenObject() { // fails: InvariantExit
    //@ refining assignable \nothing; ensures true;
    {
      Summaries made = new Summaries();
      made.low = 1;
    }
  }

  static void casesAreChosenAtTheStart(int n) {
    int first = n;
    //@ refining requires n > 0; assignable n; ensures n == -1;
    //@ also requires n <= 0; assignable n; ensures n == 1;
    n = n > 0 ? -1 : 1;
    //@ assert first > 0 <==> n < 0;
    //@ assert n == 1; // fails: Assert
  }

  static void declares(int n) {
    //@ refining assignable \nothing;
    //@ begin
    int copy = n;
    //@ end
    //@ assert n == \old(n);
    //@ assert copy == n;
    //@ assert copy > n; // fails: Assert
  }

  static void inALoop() {
    int sum = 0;
    //@ loop_invariant 0 <= i && i <= 5 && sum == i;
    for (int i = 0; i < 5; i++) {
      //@ refining assignable sum; ensures sum == i + 1;
      sum++;
    }
    //@ assert sum == 5;
  }
}
