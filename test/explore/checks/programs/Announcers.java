import java.util.Random;

public class Announcers {
  static class Tank {
    volatile int level;
    int spare;
  }

  int event Filled {
    Tank t;
    requires t.level >= 0
    assignable t.level
    ensures t.level > old(t.level) && \result >= 0
  }

  static class Meddler {
    final int how;
    Meddler(int how) { this.how = how; }

    when Filled do meddle;
    int meddle(Filled next) throws Throwable { // fails: Postcondition by handler
      if (how == 0) return 0;
      if (how == 1) t.spare = 1; // fails: Assignable
      if (how == 2) t.level = -1;
      return next.invoke(); // fails: Precondition by handler
    }
  }

  void event Ticked {}

  static class Listener {
    volatile int heard;
    when Ticked do hear;
    void hear(Ticked next) throws Throwable {
      heard = 1;
      next.invoke();
    }
  }

  void fill(Tank tank) {
    int total = announce Filled(tank) { tank.level++; return tank.level; };
  }

  public static void main(String[] args) throws InterruptedException {
    Tank tank = new Tank();
    int scene = new Random().nextInt(7);
    if (scene < 4) {
      register(new Meddler(scene));
      new Announcers().fill(tank);
    } else if (scene == 4) {
      tank.level = -1;
      int none = announce Filled(tank) { return 0; }; // fails: Precondition by announcer
    } else if (scene == 5) {
      int none = announce Filled(tank) { return 0; }; // fails: Postcondition by body
    } else {
      // No registration is lost, but one may come too late.
      Listener one = new Listener(), other = new Listener();
      Thread thread = new Thread(() -> register(one));
      thread.start();
      register(other);
      announce Ticked();
      //@ assert other.heard == 1;
      //@ assert one.heard == 1; // fails: Assert
      thread.join();
    }
  }
}
