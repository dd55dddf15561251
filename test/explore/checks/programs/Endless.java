import java.util.Random;

public class Endless {
  static volatile boolean isReady;

  //@ diverges n < 0;
  static void allowed(int n) {
    while (n < 0) {}
  }

  //@ diverges n < 0;
  static void forbidden(int n) { // fails: Diverges
    while (n <= 0) {}
  }

  //@ requires n >= 0;
  static void byDefault(int n) { // fails: Diverges
    while (n != 1) n = (n + 2) % 4;
  }

  static void unspecified() {
    while (true) {}
  }

  // A fair schedule lets the other thread set the flag.
  //@ diverges false;
  static void await() {
    while (!isReady) {}
  }

  //@ diverges false;
  static void awaitInVain() { // fails: Diverges
    while (!isReady) {}
  }

  //@ requires true;
  static void serve() {
    while (!isReady) {}
  }

  //@ requires true;
  static void count() {
    //@ loop_invariant 0 <= n < 3;
    for (int n = 0; !isReady; n = (n + 1) % 3) {}
  }

  //@ requires m >= 0 && n >= 0;
  //@ measured_by m; measured_by n;
  static int ackermann(int m, int n) {
    return m == 0 ? n + 1 : ackermann(m - 1, n == 0 ? 1 : ackermann(m, n - 1));
  }

  //@ measured_by n;
  static void climb(int n) {
    if (n < 3) climb(n + 1); // fails: TerminationDecreases
  }

  public static void main(String[] args) {
    switch (new Random().nextInt(10)) {
      case 0 -> allowed(-1);
      case 1 -> forbidden(0);
      case 2 -> byDefault(0);
      case 3 -> unspecified();
      case 4 -> awaitInVain();
      case 5 -> serve();
      case 6 -> count();
      case 7 -> ackermann(2, 2);
      case 8 -> climb(0);
      default -> {
        new Thread(() -> isReady = true).start();
        await();
      }
    }
  }
}
