import java.util.*;

public class Clauses {
  interface Positive {
    //@ ensures \result > 0;
    int get();
  }

  static class Zero {
    public int get() { return 0; } // fails: Postcondition
  }

  static class Heir extends Zero implements Positive {}

  static class Point {
    final int x;
    Point(int x) { this.x = x; }
    public boolean equals(/*@ nullable */ Object other) { return other instanceof Point p && p.x == x; }
    public int hashCode() { return x; }
    public String toString() { return "P" + x; }
  }

  static class Table {
    static int size = 1;
    //@ static invariant size > 0;
    static void shrink() { size--; } // fails: InvariantExit
  }

  static class Watched {
    int n;
    //@ monitors_for n = this; // undecided: monitors_for
  }

  static class Late {
    static int value = 1;
    static {
      //@ assert value == 0; // fails: Assert
    }
  }

  //@ ensures \result == n + 1;
  //@ model static pure \bigint successor(\bigint n);

  //@ model static int chosen;
  //@ static represents chosen \such_that chosen > 0; // undecided: \such_that

  //@ normal_behavior requires true;
  static int divide(int n) { return 1 / n; } // fails: PossiblyDivideByZero

  //@ forall int k; // A case for each k.
  //@ ensures k != \result; // undecided: k, which has no value
  static int general() { return 1; }

  //@ accessible \nothing; // undecided: an accessible clause
  /*@ pure */ static int reads() { return 1; }

  /*@ pure */ static int first(int[] a) { return a[0]; } // fails: UndefinedTooLargeIndex

  public static void main(String[] args) {
    //@ ghost \bigint big = Long.MAX_VALUE;
    //@ set big *= big;
    //@ assert successor(big) > big && big / Long.MAX_VALUE == Long.MAX_VALUE;
    //@ ghost \real third = (\real) 1 / 3;
    //@ assert -third + 1 == 2 * third && (double) third == 1.0 / 3 && (\sum int i; 0 <= i < 3; third) == 1;
    //@ assert (\forall int i; (* any *)) || true;
    //@ assert \string.of("ab").append('c')[2] == 'c' && \map.<int, int>empty().put(1, 2).remove(1).isEmpty();
    Set<Point> points = new HashSet<>(List.of(new Point(1), new Point(1)));
    //@ assert (\sum Point p; points.contains(p); p.x) == 1;
    // One order is enough, of the 479,001,600 that code might see.
    Set<Zero> many = new HashSet<>();
    for (int i = 0; i < 12; i++) many.add(new Zero());
    //@ assert (\num_of Zero z; many.contains(z); true) == 12;
    System.out.println(points.toString());
    switch (new Random().nextInt(9)) {
      case 0 -> new Zero().get();
      case 1 -> new Heir().get();
      case 2 -> Table.shrink();
      case 3 -> {
        try {
          divide(0);
        } catch (ArithmeticException caught) {}
      }
      case 4 -> {
        general();
        reads();
        new Watched();
        //@ assert chosen > 0;
        //@ assert (\forall String s; s.length() >= 0); // undecided: no bounds
      }
      case 5 -> {
        //@ assert first(new int[0]) == 0;
      }
      case 6 -> {
        //@ assert Late.value == 1;
      }
      case 7 -> {
        //@ assert (\choose int i; 0 <= i < 2; i > 2) == 0; // fails: ChooseNotDefined
      }
      default -> {
        //@ ghost boolean guess = (* unknown *); // undecided: informal
        //@ assert false;
      }
    }
  }
}
