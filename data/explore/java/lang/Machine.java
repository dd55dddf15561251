package java.lang;

/** What the library asks of the machine, and what compiled code calls. The user's code cannot name it. */
public final class Machine {
  private Machine() {}

  /** Each of the numbers from 0 to count - 1, in a run of its own. */
  public static native int choose(int count);

  /** Gives up this run, and never returns. */
  public static native Error refuse(String construct);

  public static native void print(Object stream, String text);
  static native String decimal(double value, int places);
  public static native Object copy(Object original);
  public static native <T> T newArrayLike(T array, int length);
  public static native boolean hasIdentityHash(Object object);

  // The machine's primitives. Those that can block give 0, or 1 after an interrupt, or 2 if the time ran out.
  public static native Thread currentThread();
  public static native boolean start(Thread thread, boolean isDaemon);
  public static native int join(Thread thread, boolean isTimed);
  public static native boolean isAlive(Thread thread);
  public static native void interrupt(Thread thread);
  public static native boolean isInterrupted(Thread thread, boolean clears);
  public static native int nextThreadNumber();
  public static native void showThreadNumbers();
  public static native int lock(Object lock, boolean isInterruptible);
  public static native boolean tryLock(Object lock);
  public static native void unlock(Object lock);
  public static native int holdCount(Object lock);
  public static native boolean isLocked(Object lock);
  public static native int await(Object lock, Object queue, boolean isTimed, boolean isInterruptible);
  public static native void signal(Object lock, Object queue);
  public static native void signalAll(Object lock, Object queue);

  // Each is one step on the first field of an atomic variable, and gives the value that the field had.
  public static native int getAndAdd(Object variable, int delta);
  public static native long getAndAdd(Object variable, long delta);
  public static native int getAndSet(Object variable, int value);
  public static native long getAndSet(Object variable, long value);
  public static native boolean getAndSet(Object variable, boolean value);
  public static native Object getAndSet(Object variable, Object value);
  public static native int compareAndExchange(Object variable, int expected, int value);
  public static native long compareAndExchange(Object variable, long expected, long value);
  public static native boolean compareAndExchange(Object variable, boolean expected, boolean value);
  public static native Object compareAndExchange(Object variable, Object expected, Object value);

  /** Whether a primitive that can block has returned before its time ran out. */
  public static boolean inTime(int awakening) throws InterruptedException {
    if (awakening == 1) throw new InterruptedException();
    return awakening == 0;
  }

  /** Checks the arguments of `wait`, `join` or `sleep`. */
  public static boolean isTimed(long millis, int nanos) {
    if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
    if (nanos < 0 || nanos > 999999) throw new IllegalArgumentException("nanosecond timeout value out of range");
    return millis > 0 || nanos > 0;
  }

  private static native boolean printsIdentity(Object object);

  /** For text that is only printed, in which an identity hash can do no harm. */
  public static String shown(Object value) {
    return value != null && printsIdentity(value) ? "an object" : String.valueOf(value);
  }

  /** Any hash code would do for a key that has only its identity, as long as no order depends on it. */
  public static int hashOf(Object key) { return hasIdentityHash(key) ? 0 : key.hashCode(); }

  static void failMatch(Throwable cause) { throw new MatchException(cause.toString(), cause); }

  static void failInitializer(Throwable cause) {
    throw cause instanceof Error error ? error : new ExceptionInInitializerError(cause);
  }
}
