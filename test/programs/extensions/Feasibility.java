// options: {"feasibility": ["all"]}
class Feasibility {
  //@ requires x > 0;
  static int everyPointIsReached(int x) {
    try {
      //@ assume x < 100;
      if (x > 5) return 1 / (x - 6);
    } catch (ArithmeticException e) {
      throw e;
    } finally {
      //@ assert x > 0;
    }
    //@ reachable;
    return 0;
  }

  //@ requires x != x;
  static void precondition(int x) {} // fails: InfeasiblePrecondition

  //@ requires x > 0;
  static void assumption(int x) {
    //@ assume x < 0; // fails: Infeasible
  } // fails: Infeasible

  //@ requires x > 0;
  static void branches(int x) {
    if (x < 0) { // fails: Infeasible
      //@ reachable; // fails: Infeasible
      return; // fails: Infeasible
    }
    switch (x) {
      case -1: // fails: Infeasible
        throw new IllegalStateException(); // fails: Infeasible
      default:
    }
    try {
      x = 1;
    } catch (RuntimeException e) { // fails: Infeasible
    }
  }

  //@ normal_behavior ensures false;
  static native void neverReturns();

  static void call() {
    neverReturns(); // fails: Infeasible
  } // fails: Infeasible

  static void endless(int x) {
    while (x == x) {
    } // fails: Infeasible
  } // fails: Infeasible

  static void onlyAfterAProof(int x) {
    //@ assert x > 0; // fails: Assert
    if (x < 0) return;
  }

  static void ruledOutByAConstant() {
    if (false) { // fails: Infeasible
      //@ assert 1 > 2; // fails: Infeasible
      //@ unreachable;
    }
  }
}
