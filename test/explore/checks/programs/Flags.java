// The flag is up at the end of `raise` either way, so only the saved \old tells the failing run from another.
import java.util.Random;

public class Flags {
  volatile boolean isUp;

  //@ ensures !\old(isUp);
  void raise() { // fails: Postcondition
    isUp = true;
    pause();
  }

  //@ ensures !\old(isUp);
  void raiseAlone() {
    isUp = true;
    pause();
  }

  // The same, where \old is evaluated later, on a record of the heap.
  //@ ensures (\forall int i; 0 <= i < all.length; !\old(all[i].isUp));
  static void raiseAll(Flags[] all) { // fails: Postcondition
    for (Flags each : all) each.isUp = true;
    all[0].pause();
  }

  volatile int ticks;

  void pause() {
    ticks = 0;
  }

  public static void main(String[] args) {
    Flags flag = new Flags();
    int scene = new Random().nextInt(3);
    Runnable work = () -> {
      if (scene == 0) {
        synchronized (flag) {
          flag.isUp = false;
          flag.raiseAlone();
        }
        return;
      }
      flag.isUp = false;
      if (scene == 1) flag.raise();
      else raiseAll(new Flags[] {flag});
    };
    new Thread(work).start();
    new Thread(work).start();
  }
}
