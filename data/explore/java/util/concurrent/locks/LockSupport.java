package java.util.concurrent.locks;

import java.util.HashMap;

public class LockSupport {
  private static final class Permit {
    boolean isAvailable;
  }

  private static final HashMap<Thread, Permit> PERMITS = new HashMap<>();

  private LockSupport() {}

  public static void park() { await(false); }
  public static void park(Object blocker) { await(false); }
  public static void parkNanos(long nanos) { if (nanos > 0) await(true); }
  public static void parkNanos(Object blocker, long nanos) { parkNanos(nanos); }

  public static void unpark(Thread thread) {
    if (thread == null || !thread.isAlive()) return;
    Permit permit = permitOf(thread);
    synchronized (permit) {
      permit.isAvailable = true;
      permit.notify();
    }
  }

  /** There is no loop, so this returns spuriously whenever wait does. */
  private static void await(boolean isTimed) {
    Permit permit = permitOf(Thread.currentThread());
    synchronized (permit) {
      try {
        if (!permit.isAvailable && !isTimed) permit.wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      permit.isAvailable = false;
    }
  }

  private static Permit permitOf(Thread thread) {
    synchronized (PERMITS) { return PERMITS.computeIfAbsent(thread, key -> new Permit()); }
  }
}
