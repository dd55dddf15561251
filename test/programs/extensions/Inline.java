class Inline {
  int count;

  //@ requires count < 100;
  //@ inline
  final void step() {
    count++; // fails: Assignable
  }

  //@ inline
  static int larger(int a, int b) {
    return a > b ? a : b;
  }

  //@ requires count == 0;
  void knownByItsBody() {
    step();
    step();
    int most = larger(count, 1);
    //@ assert most == 2;
    //@ assert count == 1; // fails: Assert
  }

  void preconditionStillBinds() {
    step(); // fails: Precondition
  }

  //@ requires count == 0;
  //@ assignable \nothing;
  void frameStillBinds() {
    step();
  }

  //@ inline
  final void reset() {
    count = 0;
    //@ assert \old(count, Pre) == \old(count);
  }

  void labelsAreThoseOfTheCopy() {
    count = 1;
    reset();
  }

  //@ requires n >= 0;
  //@ inline
  static int down(int n) {
    return n == 0 ? 0 : down(n - 1);
  }

  static void recursive() {
    int zero = down(3);
    //@ assert zero == 1; // fails: Assert
  }
}
