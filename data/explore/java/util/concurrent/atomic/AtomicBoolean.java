package java.util.concurrent.atomic;

public class AtomicBoolean {
  private volatile boolean value;

  public AtomicBoolean() {}
  public AtomicBoolean(boolean value) { this.value = value; }

  public final boolean get() { return value; }
  public final void set(boolean next) { value = next; }
  public final boolean getAndSet(boolean next) { return Machine.getAndSet(this, next); }
  public final boolean compareAndExchange(boolean expected, boolean next) { return Machine.compareAndExchange(this, expected, next); }
  public final boolean compareAndSet(boolean expected, boolean next) { return compareAndExchange(expected, next) == expected; }
  public String toString() { return String.valueOf(value); }
}
