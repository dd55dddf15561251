// Six philosophers eat for ever, each with the forks on both sides.
//   almagest explore Philosophers.java
//   almagest explore Philosophers.java --main LeftHanders    has a fault
public class Philosophers {
  static final class Fork {
    boolean isRaised;

    //@ requires !isRaised;
    //@ assignable isRaised;
    //@ ensures isRaised;
    void raise() {
      isRaised = true;
    }

    //@ requires isRaised;
    //@ assignable isRaised;
    //@ ensures !isRaised;
    void lower() {
      isRaised = false;
    }
  }

  static void seat(Fork first, Fork second) {
    new Thread(() -> {
      while (true) {
        synchronized (first) {
          synchronized (second) {
            first.raise();
            second.raise();
            second.lower();
            first.lower();
          }
        }
      }
    }).start();
  }

  static void dine(int seats, boolean lastTurnsRound) {
    Fork start = new Fork();
    Fork left = start;
    for (int i = 1; i < seats; i++) {
      Fork right = new Fork();
      seat(left, right);
      left = right;
    }
    if (lastTurnsRound) seat(start, left);
    else seat(left, start);
  }

  public static void main(String[] args) {
    dine(6, true);
  }
}

// The fault: everyone takes the left fork first.
class LeftHanders {
  public static void main(String[] args) {
    Philosophers.dine(3, false);
  }
}
