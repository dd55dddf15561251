import java.util.*;

public class Frames {
  int a, b;
  static int shared;
  int[] items = new int[4];
  List<String> names = new ArrayList<>();
  //@ model int state;
  //@ represents state = c;
  int c; //@ in state;
  //@ ghost int seen;

  static class Lazy { static int value = 1; static { shared = 2; } }

  static class Tally {
    int[] counts = new int[2];

    //@ assignable \nothing;
    Tally(int[] given) {
      counts[0] = 1;
      given[0] = 1; // violates: Assignable
    }
  }

  //@ assignable a, items[1..2], state;
  void some(Frames other, int i) {
    a = c = 1;
    b++; // violates: Assignable
    other.a = 2; // violates: Assignable
    items[i] = items[i + 1] = 3;
    items[i - 1] = 4; // violates: Assignable
    //@ set seen = 1; // violates: Assignable
    unspecified();
    Arrays.fill(items, 1, 3, 0);
    Arrays.fill(items, 0); // violates: Assignable
    names.add("x"); // violates: Assignable
  }

  void unspecified() { shared = 1; } // violates: Assignable

  /*@ pure */ int onlyNew() {
    Frames made = new Frames();
    made.a = 1;
    made.items[0] = 1;
    made.names.add("y");
    int[][] grid = new int[2][2];
    grid[1][1] = 1;
    char[] chars = "ab".toCharArray();
    chars[0] = 'c';
    new StringBuilder().append(1).append(2);
    return 0;
  }

  //@ assignable \nothing;
  int loads() { return Lazy.value; }

  //@ requires isFree; assignable \everything;
  //@ also requires !isFree; assignable names.theElements;
  void byCase(boolean isFree) {
    names.add("z");
    a = 1; // violates: Assignable
  }

  //@ assignable a;
  void throwsFirst(int[] empty) {
    try { items[0] = empty[0]; } catch (ArrayIndexOutOfBoundsException expected) { a = 0; }
  }

  void stepwise() {
    //@ refining assignable a; ensures a == \old(a) + 1; // violates: Postcondition
    { a += 2; b = 0; } // violates: Assignable
    b = 1;
  }

  public static void main(String[] args) {
    Frames frames = new Frames();
    frames.some(new Frames(), 1);
    frames.onlyNew();
    frames.loads();
    frames.byCase(true);
    frames.byCase(false);
    frames.throwsFirst(new int[0]);
    frames.stepwise();
    new Tally(new int[1]);
  }
}
