class EmptyProofs {
  //@ requires x > 0 && x < 0;
  static void precondition(int x) { // warning: its proof is empty
    //@ assert false;
  }

  //@ requires x > 0;
  //@ also requires x != x; // warning: the case promises nothing
  static void oneCase(int x) {}

  //@ requires x > 0;
  static void assumption(int x) {
    //@ assume x < 0; // warning: nothing after it is proved
    //@ assert false;
  }

  // @ ensures false; // warning: an ordinary comment
  static void nearMiss() {}

  // +ESC@ ensures false; // warning: an ordinary comment
  //+ESC @ ensures false; // warning: an ordinary comment
  static void nearMissWithAKey() {}

  //@ ensures \result == 1 // warning: no closing
  static int noSemicolon() {
    return 2; // fails: Postcondition
  }
}
