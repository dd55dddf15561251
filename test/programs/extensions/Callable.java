import java.util.List;

class Callable {
  //@ callable \nothing;
  static void leaf() {}

  //@ callable \nothing;
  static void leaf(int x) {}

  static void open() {}

  //@ callable leaf;
  static void listed() {
    leaf();
    leaf(1);
  }

  //@ callable leaf(int);
  static void otherOverload() {
    leaf(); // fails: Callable
  }

  //@ callable \nothing;
  static void none() {
    leaf(); // fails: Callable
  }

  //@ callable \everything;
  static void any() {
    open();
  }

  //@ callable listed;
  static void indirect() {
    listed(); // fails: Callable
  }

  //@ callable open;
  static void unbounded() {
    open(); // fails: Callable
  }

  //@ requires x > 0; callable \nothing;
  //@ also requires x <= 0;
  static void byCase(int x) {
    if (x <= 0) leaf();
    if (x == 1) leaf(); // fails: Callable
  }

  //@ callable \nothing;
  static int library(String s, int x) {
    int larger = Math.max(x, 0); // fails: Callable
    return s.length(); // fails: Callable
  }

  //@ callable \nothing;
  static Object constructor() {
    return new Callable(); // fails: Callable
  }

  //@ callable \nothing;
  static String concatenation(Callable other) {
    return "" + other; // fails: Callable
  }

  //@ callable \nothing;
  static void iteration(List<String> list) {
    for (String each : list) {} // fails: Callable
  }

  //@ callable \nothing;
  static void resource(java.io.StringReader reader) {
    try (reader) {} // fails: Callable
  }
}
