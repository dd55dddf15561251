public class Contracts {
  //@ requires x >= 0;
  //@ ensures \result > x;
  static int next(int x) { // violates: Postcondition
    x = x == 7 ? 0 : x;
    return x + 1;
  }

  //@ requires x > 0; ensures \result == 1;
  //@ also requires x < 0; old int size = -x; ensures \result == -1 && size > 0;
  static int sign(int x) { // violates: Postcondition
    try {
      return x > 0 ? 1 : -1;
    } finally {
      if (x == 5) return 0;
    }
  }

  //@ normal_behavior requires x > 0;
  //@ also exceptional_behavior requires x == 0; signals_only IllegalStateException;
  //@ also behavior requires x < 0; signals (RuntimeException e) e.getMessage().isEmpty();
  static void fail(int x) { // violates: ExceptionalPostcondition, ExceptionList, ExceptionalPostcondition
    if (x != 1) throw new IllegalArgumentException("no");
  }

  //@ exceptional_behavior requires true;
  static void mustThrow() {} // violates: Postcondition

  //@ requires s.isEmpty() || true; // violates: UndefinedNullDeReference
  static void unguarded(/*@ nullable */ String s) {}

  //@ requires s == null || s.isEmpty();
  static void guarded(/*@ nullable */ String s) {}

  //@ requires d != 0; ensures true;
  //@ pure
  static int hundredth(int d) { return 100 / d; }

  //@ ensures \result == \old(a[0]) || a.length == 0; // violates: UndefinedTooLargeIndex
  //@ ensures a.length == 0 || \result == \old(a[0]);
  static int first(int[] a) { return a.length == 0 ? 0 : a[0]; }

  //@ ensures \result == n;
  static int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }

  static String same(String text, String[] parts, boolean lose) { // violates: PossiblyNullReturn
    return lose ? null : text;
  }

  //@ requires false;
  //@ skiprac
  static void skipped() {
    //@ assert false;
  }

  public static void main(String[] args) {
    next(1);
    next(7);
    next(-1); // violates: Precondition
    sign(2); sign(-2); sign(5);
    sign( // violates: Precondition
        0);
    for (int x : new int[] {1, 2, 0, -1}) try { fail(x); } catch (IllegalArgumentException expected) {}
    mustThrow();
    unguarded(null);
    guarded(null);
    first(new int[0]);
    depth(50);
    same("a", args, true);
    same("a", new String[1], false); // violates: NullFormal
    skipped();
    //@ assert hundredth(1) == 100;
    //@ assert hundredth(0) == 0; // violates: UndefinedPrecondition
    //@ assume args.length > 0; // violates: Assume
    //@ assert 1 / args.length == 0; // violates: UndefinedDivideByZero
    if (args.length == 0) //@ unreachable; // violates: Unreachable
      System.out.println("on"); // prints: on
    String text = args.length == 0 ? null : ""; // violates: PossiblyNullInitialization
    text = System.getProperty("no such"); // violates: PossiblyNullAssignment
    return;
  }
}
