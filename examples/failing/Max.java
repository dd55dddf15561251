// Wrong only when a and b tie. With `>=` for each `>`, it verifies.
//
//   almagest verify examples/failing/Max.java

class Max {
  //@ ensures \result >= a && \result >= b;
  //@ ensures \result >= c;
  static int of(int a, int b, int c) {
    if (a > b && a > c) return a;
    if (b > a && b > c) return b;
    return c;
  }
}
