import java.util.*;

public class Loops {
  static int forever() {
    int n = 0;
    //@ loop_invariant n == \count;
    while (true) if (++n == 3) return n;
  }

  public static void main(String[] args) {
    int sum = 0, i, j;
    //@ loop_invariant sum == (\sum int m; 0 <= m < k; m);
    //@ decreases 4 - k;
    for (int k = 0; k < 4; k++) sum += k;

    //@ loop_invariant i > 0; // violates: LoopInvariantBeforeLoop
    //@ loop_invariant j < 2; // violates: LoopInvariant
    for (i = 0, j = 0; i < 2; i++, j++) continue;

    //@ decreases 1 - i; // violates: LoopDecreasesNonNegative
    while (i < 3) i++;

    //@ decreases 5; // violates: LoopDecreases
    do i++; while (i < 5);

    outer:
    //@ loop_invariant \count <= 1; // violates: LoopInvariant
    for (String word : List.of("a", "b")) {
      //@ loop_invariant n == \old(n, LoopInit);
      for (int n = 0; ; n++) continue outer;
    }

    sum = 0;
    //@ loop_invariant sum == 0;
    for (int each : new int[] {0, 1, 2}) if ((sum += each) > 0) break;

    int read;
    //@ loop_invariant i >= 0;
    while ((read = i--) > 2) {}
    System.out.println(read + " " + forever()); // prints: 2 3

    int[] a = new int[3], b = new int[3];
    //@ loop_assigns a[0..1];
    for (int k = 0; k < 3; k++) a[k] = 1; // violates: Assignable
    b[0] = 1;

    //@ ghost int turns = 0;
    for (int k = 0; k < 3; k++)
      //@ set turns = turns + k;
      sum++;
    //@ assert turns == 3;
  }
}
