class Splits {
  //@ ensures \result > 0;
  static int branches(int x) {
    //@ split;
    if (x > 0) return x;
    else if (x < 0) return 1;
    else return x; // fails: Postcondition
  }

  static void condition(int x) {
    //@ split x > 0;
    //@ assert x > 0; // fails: Assert
  }

  static void cases(int x) {
    //@ split;
    switch (x) {
      case 1: break;
      case 2: return;
    }
    //@ assert x == 1; // fails: Assert
  }

  //@ requires n >= 0;
  static void loop(int n) {
    int i = 0;
    //@ split;
    //@ loop_invariant 0 <= i && i <= n;
    while (i < n) i++;
    //@ assert i == n;
    //@ assert i == 0; // fails: Assert
  }

  static void insideALoop(int n) {
    //@ loop_invariant i >= 0;
    for (int i = 0; i < n; i++) {
      //@ split i == 0;
      //@ assert i == 0; // fails: Assert
    }
  }
}
