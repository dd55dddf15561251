public class Hints {
  record Box(Object content) {}

  //@ model static int size; // unchecked: does not have a representation: size

  //@ requires n >= 0;
  //@ ensures n * n >= n;
  /*@ pure @*/ static void squareGrows(int n) {}

  //@ requires any instanceof String text && text.length() > 1;
  //@ ensures \result instanceof Box(String content) && content.isEmpty();
  static Object boxed(Object any) { return new Box(any); } // violates: Postcondition

  static void rethrows(Runnable task) {
    try { task.run(); } catch (Throwable thrown) { if (task != null) throw thrown; }
  }

  public static void main(String[] args) {
    //@ use squareGrows(args.length);
    //@ use squareGrows(args.length - 1); // violates: UndefinedLemmaPrecondition
    //@ assert size == 1; // unchecked: which has no representation
    //@ assert (args.length == 0) == (* nothing was given *); // unchecked: informal
    boxed("ab");
  }
}
// options: {"javaChecks": true}
