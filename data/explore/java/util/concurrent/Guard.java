package java.util.concurrent;

import java.util.Objects;

/**
 * The monitor of a concurrent class, which is not the object's own. A timed call never waits on it: one that would
 * succeed later is the same as one that starts later, and the search tries that too.
 */
public final class Guard {
  public static void checkInterrupt() throws InterruptedException {
    if (Thread.interrupted()) throw new InterruptedException();
  }

  public static void beginTimedCall(TimeUnit unit) throws InterruptedException {
    Objects.requireNonNull(unit);
    checkInterrupt();
  }

  /** Gives whether the thread has been interrupted, in this wait or before it. */
  public boolean pause(boolean wasInterrupted) {
    try {
      wait();
      return wasInterrupted;
    } catch (InterruptedException e) {
      return true;
    }
  }
}
