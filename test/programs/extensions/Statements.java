class Statements {
  static void checkIsNotAssumed(int x) {
    //@ check x > 0; // fails: Assert
    //@ assert x > 0; // fails: Assert
  }

  static void assertIsAssumed(int x) {
    //@ assert x > 0; // fails: Assert
    //@ check x > 0;
  }

  static void remarks(int x) {
    //@ comment "nothing is claimed";
    //@ show x, x + 1;
    //@ reachable;
  }

  //@ ensures x > 0;
  static void haltEndsOneBranch(int x) { // fails: Postcondition
    if (x < 0) {
      //@ halt; // trusted: halt
    }
  }

  static void unreachable(int x) {
    if (x != x) {
      //@ unreachable;
    }
    if (x == 1) {
      //@ unreachable; // fails: Unreachable
    }
  }

  /*@ requires n >= 0;
    @ ensures twice(n) >= n;
    @ model static pure void lemma(int n) {}
    @
    @ ensures \result == 2 * n;
    @ model static no_state \bigint twice(int n) { return 2 * (\bigint) n; }
    @*/

  static void lemmas(int n) {
    //@ use lemma(3);
    //@ use lemma(n); // fails: UndefinedLemmaPrecondition
  }
}
