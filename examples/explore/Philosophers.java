// Six philosophers eat for ever, each with the forks on both sides.
//   almagest explore Philosophers.java
//   almagest explore Philosophers.java --main LeftHanders    has a fault
public class Philosophers {
  static final class Fork {
    int users;

    //@ invariant 0 <= users && users <= 1;

    //@ requires users == 0;
    //@ assignable users;
    //@ ensures users == 1;
    void raise() {
      users++;
    }

    //@ requires users == 1;
    //@ assignable users;
    //@ ensures users == 0;
    void lower() {
      users--;
    }
  }

  static final class Philosopher extends Thread {
    final Fork first;
    final Fork second;

    Philosopher(Fork first, Fork second) {
      this.first = first;
      this.second = second;
    }

    //@ also diverges true;
    public void run() {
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
    }
  }

  static void dine(int seats, boolean lastTurnsRound) {
    Fork start = new Fork();
    Fork left = start;
    for (int seat = 1; seat < seats; seat++) {
      Fork right = new Fork();
      new Philosopher(left, right).start();
      left = right;
    }
    (lastTurnsRound ? new Philosopher(start, left) : new Philosopher(left, start)).start();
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
