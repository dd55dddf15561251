public class Diverges {
  //@ diverges true;
  //@ assignable \nothing;
  //@ ensures false;
  //@ signals_only \nothing;
  static void spin() {
    while (true) { }
  }

  //@ requires n >= 0;
  //@ assignable \nothing;
  //@ also
  //@ requires n < 0;
  //@ assignable \nothing;
  //@ diverges true;
  static void spinIfNegative(int n) {
    if (n < 0) spin();
  }

  //@ requires n >= 0;
  //@ also
  //@ requires n < 0;
  //@ diverges true;
  static void spinsAtZeroToo(int n) {
    if (n <= 0) spin(); // fails: Diverges
  }

  //@ diverges false;
  static void staysInTheEndingCase() {
    spinIfNegative(1);
  }

  //@ diverges false;
  static void mayLeaveIt(int n) {
    spinIfNegative(n); // fails: Diverges
  }

  //@ diverges n < 0;
  static void leaveIsOfTheStart(int n) {
    int first = n;
    n = 1;
    spinIfNegative(first);
  }

  //@ diverges n < 0;
  static void leaveIsNotOfLater(int n) {
    n = -1;
    spinIfNegative(n); // fails: Diverges
  }

  //@ diverges 10 / n > 0; // fails: UndefinedDivideByZero
  static void undefinedLeave(int n) { }

  static void presumed() {
    System.exit(1); // trusted: exit ends here
  }

  //@ diverges false;
  static void exits() {
    System.exit(1); // fails: Diverges
  }

  //@ diverges false;
  static void loopIsStillPresumed() {
    while (true) { } // trusted: this loop ends
  }

  //@ diverges true;
  //@ assignable \nothing;
  //@ ensures false;
  static boolean never() {
    while (true) { }
  }

  //@ diverges true;
  static void specificationsPresume() {
    //@ assert never(); // trusted: never ends here
  }

  //@ diverges true;
  static void ghostCodePresumes() {
    //@ ghost boolean b = never(); // trusted: never ends here
  }

  //@ inline
  private static void expanded() {
    spin(); // fails: Diverges
  }

  //@ diverges false;
  static void throughAnExpansion() {
    expanded();
  }

  interface Task {
    //@ diverges false;
    void run();
  }

  //@ diverges true;
  static Task lambdaHasItsOwnContract() {
    return () -> spin(); // fails: Diverges
  }

  static class Endless implements Task {
    //@ also diverges true;
    public void run() {
      spin(); // fails: Diverges
    }
  }

  //@ diverges true;
  static void statementForbidsIt() {
    //@ refining diverges false;
    spin(); // fails: Diverges
  }
}
