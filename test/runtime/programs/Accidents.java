// options: {"javaChecks": true}
import java.util.*;

//@ nullable_by_default
public class Accidents {
  int field;

  static void provoke(int which, Accidents none, int[] a, Object any, Integer box) {
    switch (which) {
      case 0 -> none.field = 1; // violates: PossiblyNullDeReference
      case 1 -> a[which] = 1; // violates: PossiblyTooLargeIndex
      case 2 -> which = a.clone()[-which]; // violates: PossiblyNegativeIndex
      case 3 -> which /= a[0]; // violates: PossiblyDivideByZero
      case 4 -> a = new int[-which]; // violates: PossiblyNegativeSize
      case 5 -> box = (Integer) any; // violates: PossiblyBadCast
      case 6 -> which = box; // violates: PossiblyNullUnbox
      case 7 -> new ArrayList<String>().get(0); // violates: Precondition
      case 8 -> ((Object[]) new Integer[1])[0] = any; // violates: PossiblyBadArrayAssignment
      case 9 -> { synchronized (none) {} } // violates: PossiblyNullValue
      default -> throw new IllegalStateException();
    }
  }

  //@ signals_only ArithmeticException;
  static int declared(int d) { return 1 / d; }

  public static void main(String[] args) {
    for (int which = 0; which < 11; which++) {
      try { provoke(which, null, new int[1], "text", null); } catch (RuntimeException expected) {}
    }
    try { declared(0); } catch (ArithmeticException expected) { System.out.println(expected.getStackTrace()[0].getLineNumber()); }
    // prints: 25
    try { args[0] = ""; } catch (IndexOutOfBoundsException expected) {}
    assert args.length == 0;
  }
}
