public class BrokenInvariants {
  int size;
  //@ invariant size >= 0;

  //@ ensures \result == size;
  //@ pure
  int size() { return size; }

  void havocKeepsIt() {
    //@ havoc size;
    //@ assert size >= 0;
  }

  static void havocKeepsThatOfAnother(BrokenInvariants other) {
    //@ havoc other.size;
    //@ assert other.size >= 0;
  }

  void havocForgetsTheRest() {
    size = 1;
    //@ havoc size;
    //@ assert size == 1; // fails: Assert
  }

  void havocDoesNotMendIt() { // fails: InvariantExit
    size = -1;
    //@ havoc size;
  }

  static void havocDoesNotMendThatOfAnother(BrokenInvariants other) { // fails: InvariantExit
    other.size = -1;
    //@ havoc other.size;
  }

  void getsTheBlame(int n) {
    size = n;
    //@ assert size() >= 0; // fails: InvariantEntrance
  }

  void isNotToBlame() {
    //@ assert size() > 0; // fails: Assert
  }

  void isNotNeeded() {
    size = -1;
    //@ assert size() == -1;
    size = 0;
  }
}
