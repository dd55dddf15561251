// options: {"proved": ["twice", "vague"]}
public class Proved {
  static int written;

  // The proofs are made up, which shows the checks that are gone.

  //@ requires n >= 0;
  //@ ensures false;
  static int twice(int n) {
    //@ assert false;
    //@ assume n != 3; // violates: Assume
    written = 1; // violates: Assignable
    return Integer.MAX_VALUE + n;
  }

  //@ requires (\forall int i; i * i != n); // unchecked: its range has no bounds
  static void vague(int n) {
    //@ assert n != 4; // violates: Assert
  }

  //@ assignable \nothing;
  static void framed() { twice(1); }

  public static void main(String[] args) {
    twice(-1); // violates: Precondition
    twice(3);
    framed();
    vague(4);
  }
}
