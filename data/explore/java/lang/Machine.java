package java.lang;

/** What the library asks of the machine, and what compiled code calls. The user's code cannot name it. */
public final class Machine {
  private Machine() {}

  /** Each of the numbers from 0 to count - 1, in a run of its own. */
  public static native int choose(int count);

  /** Gives up this run, and never returns. */
  public static native Error refuse(String construct);

  public static native void print(Object stream, String text);
  public static native Object copy(Object original);
  public static native <T> T newArrayLike(T array, int length);
  public static native boolean hasIdentityHash(Object object);

  /** Any hash code would do for a key that has only its identity, as long as no order depends on it. */
  public static int hashOf(Object key) { return hasIdentityHash(key) ? 0 : key.hashCode(); }

  static void failMatch(Throwable cause) { throw new MatchException(cause.toString(), cause); }

  static void failInitializer(Throwable cause) {
    throw cause instanceof Error error ? error : new ExceptionInInitializerError(cause);
  }
}
