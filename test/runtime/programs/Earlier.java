import java.util.*;

public class Earlier {
  static class Cell {
    int value;
    /*@ nullable */ Cell next;
    //@ ghost int visits;
    /*@ pure */ int plus(int n) { return value + n; }
  }

  //@ ensures (\forall int i; 0 <= i < a.length; a[i] == \old(a[a.length - 1 - i]));
  static void reverse(int[] a, int steps) { // violates: Postcondition
    //@ loop_invariant (\forall int k; i <= k < a.length - i; a[k] == \old(a[k]));
    for (int i = 0; i < steps; i++) {
      int kept = a[i];
      a[i] = a[a.length - 1 - i];
      a[a.length - 1 - i] = kept;
    }
  }

  //@ ensures (\forall int i; 0 <= i < cells.length; cells[i] == \old(cells[i]) && cells[i].value == \old(cells[i].plus(i)));
  //@ ensures (\forall int i; 0 <= i < cells.length; cells[i].visits == \old(cells[i].visits) + 1);
  //@ ensures (\let Cell c = \result; c.value == \old(c.value) + 1);
  static Cell bump(Cell[] cells) { // violates: Postcondition, Postcondition
    for (int i = 0; i < cells.length; i++) {
      cells[i].value += i;
      //@ set cells[i].visits++;
    }
    return cells[1];
  }

  //@ ensures (\forall int i; 0 <= i < \old(list.size()); list.get(i + 1) == \old(list.get(i)));
  static void push(List<Object> list, boolean atFront) { // violates: Postcondition
    list.add(atFront ? 0 : list.size(), new Object());
  }

  //@ ensures \fresh(\result);
  static int[] copy(int[] a, int how) { // violates: Postcondition
    return how == 0 ? a.clone() : how == 1 ? Arrays.copyOf(a, 1) : how == 2 ? new int[] {1} : a;
  }

  //@ ensures isRead ==> \old(n + 1) != 0;
  //@ signals (RuntimeException e) \old(n / -1) != 0;
  //@ spec_safe_math
  static void unread(int n, boolean isRead) {}

  //@ ensures \old(n + 1) != 0; // violates: ArithmeticOperationRange
  //@ spec_safe_math
  static void read(int n) {}

  public static void main(String[] args) {
    unread(Integer.MAX_VALUE, false);
    unread(Integer.MIN_VALUE, true);
    read(Integer.MAX_VALUE);
    reverse(new int[] {1, 2, 3, 4}, 2);
    reverse(new int[] {1, 2, 3, 4}, 1);
    Cell one = new Cell();
    bump(new Cell[] {new Cell(), new Cell()});
    bump(new Cell[] {one, one});
    List<Object> list = new ArrayList<>(List.of(one));
    push(list, true);
    push(list, false);
    for (int how = 0; how < 4; how++) copy(new int[1], how);
    int x = 1;
    //@ before:
    x++;
    middle: x++;
    //@ assert \old(x, before) == 1 && \old(x, middle) == 2 && x == 3;
  }
}
