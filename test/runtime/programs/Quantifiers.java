import java.util.*;

public class Quantifiers {
  enum Suit { CLUBS, HEARTS }

  //@ model static pure boolean opaque(int n);

  //@ requires (\forall int i; i * i >= 0); // unchecked: its range has no bounds
  //@ ensures false;
  static void unbounded() {}

  //@ requires (* informal *); // unchecked: informal
  //@ requires opaque(n) && n > 0; // unchecked: opaque, which has no body
  static void partly(int n) {}

  public static void main(String[] args) {
    int[] a = {1, 2, 2, 5};
    /*@ nullable */ int[] none = null;
    int[][] rows = {{1}, {}, {2, 3}};
    List<String> words = List.of("a", "bc");
    Map<Integer, String> names = Map.of(1, "one");
    //@ assert (\forall int i, j; 0 <= i < j && j < a.length; a[i] <= a[j]);
    //@ assert (\forall int i, j; 0 <= i < j && j < a.length; a[i] < a[j]); // violates: Assert
    //@ assert (\forall int i; 0 <= i; (\forall int j; i < j && j < a.length ==> a[i] <= a[j]));
    //@ assert (\forall int i; i >= 0 && i + 1 < a.length ==> a[i] < 5);
    //@ assert (\forall int i; i < 0 || 2 * i >= a.length || a[2 * i] < 2); // violates: Assert
    //@ assert (\forall int i; none != null && 0 <= i && i < none.length; none[i] > 0);
    //@ assert (\forall int i, j; 0 <= i < rows.length && 0 <= j < rows[i].length; rows[i][j] > 0);
    //@ assert (\forall int i; 0 <= i <= a.length; a[i] > 0); // violates: UndefinedTooLargeIndex
    //@ assert (\exists int i; (0 <= i && i < 1) || i == 3; a[i] == 5);
    //@ assert !(\exists int i; 0 <= i < 0; true);
    //@ assert (\exists long n; Long.MAX_VALUE - 1 <= n <= Long.MAX_VALUE; n < 0); // violates: Assert
    //@ assert (\sum int i; 0 <= i < a.length; a[i]) == 10 && (\product int i; 1 <= i <= 25; i) > Long.MAX_VALUE;
    //@ assert (\num_of int i; 0 <= i < a.length; a[i] == 2) == 2 && (\sum int i; 1 <= i <= 0; i) == 0;
    //@ assert (\max int i; 0 <= i < 4; a[i]) == 5 && (\min int i; 0 <= i < 0; a[i]) == Integer.MAX_VALUE;
    //@ assert (\choose int i; 0 <= i < 4; a[i] == 5) == 3;
    //@ assert (\forall String w; words.contains(w); w.length() < 2); // violates: Assert
    //@ assert (\forall int k; names.containsKey(k); names.get(k).length() == 3);
    //@ assert (\exists Suit s; s.ordinal() == 1) && (\forall byte x; x < 128) && (\exists boolean p; p);
    //@ assert words.theElements.size() == 2 && words.theElements[1] == words.get(1);
    //@ ghost \seq<int> s = \seq.<int>of(1, 2).append(3);
    //@ set s = s.remove(0) + s;
    //@ assert s.length == 5 && s[0] == 2 && s.contains(1) && s.tail(2) == \seq.<int>of(1, 2, 3);
    //@ assert s[5] == 0; // violates: UndefinedPrecondition
    //@ assert \set.<int>of(1, 2) <= \set.<int>of(2, 1, 3) && \map.<int, int>empty().put(1, 4)[1] == 4;
    //@ assert \reach(rows).has(rows[0]); // unchecked: \reach
    //@ assert \lockset.isEmpty(); // unchecked: \lockset
    //@ assert \set.<int>of(1).insert(2).difference(\set.<int>of(1)).has(1); // violates: Assert
    unbounded();
    partly(1);
    partly(0); // violates: Precondition
  }
}
