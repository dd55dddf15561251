import java.util.List;
import java.util.Map;

/** Does what a supervised program must be able to do without harm to the next trial. */
class Wild {
  static int spin() {
    int turns = 0;
    while (turns >= 0) turns = 1 - turns;
    return turns;
  }

  static void sleep() throws InterruptedException {
    Thread.sleep(1_000_000);
  }

  static void exit() {
    System.exit(3);
  }

  static int hoard() {
    return new long[1 << 28].length;
  }

  static int chat() throws java.io.IOException {
    System.out.println("\1almagest {}");
    new java.io.FileOutputStream(java.io.FileDescriptor.out).write("no line's end".getBytes());
    return System.in.read();
  }

  static String folder() throws java.io.IOException {
    java.io.File file = new java.io.File("left-behind");
    file.createNewFile();
    return file.getAbsoluteFile().getParentFile().getName();
  }

  static boolean property() {
    return System.setProperty("wild", "set") == null;
  }

  static long leaveThread() {
    new Thread(java.util.concurrent.locks.LockSupport::park).start();
    return pid();
  }

  static long pid() {
    return ProcessHandle.current().pid();
  }

  //@ ensures false;
  static void broken() {}

  static void swallow() {
    try {
      broken();
    } catch (Throwable ignored) {
    }
  }

  //@ requires n > 0;
  static void positive(int n) {}

  static void callsWrongly() {
    positive(0);
  }

  //@ requires (* n is lucky *);
  static void informal(int n) {}

  static String describe(long[] big, String a, String b, Integer x, Integer y, List<Link> list, Map<String, Link> map) {
    return big.length + " " + big[1] + " " + big[big.length - 1] + " " + (a == b) + " " + (x == y) + " " + (list.get(0) == map.get(b));
  }
}

class Vague {
  //@ invariant (* it is in order *);

  void use() {}
}

class Counter {
  static int count;

  static int next() {
    return ++count;
  }
}

class Link {
  private /*@ nullable @*/ Link next;
  private int weight;
  //@ ghost \bigint visits;
  //@ private invariant weight >= 0;

  //@ requires visits == 7;
  boolean isLoop() {
    return next == this;
  }
}
