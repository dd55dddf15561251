public class Larger {
  //@ ensures \result >= a && \result >= b;
  //@ ensures \result == a || \result == b;
  public static int larger(int a, int b) {
    if (a > b) {
      return a;
    }
    return b;
  }
}
