package java.util.concurrent.atomic;

import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

public class AtomicLong extends Number {
  private volatile long value;

  public AtomicLong() {}
  public AtomicLong(long value) { this.value = value; }

  public final long get() { return value; }
  public final void set(long next) { value = next; }
  public final long getAndSet(long next) { return Machine.getAndSet(this, next); }
  public final long compareAndExchange(long expected, long next) { return Machine.compareAndExchange(this, expected, next); }
  public final boolean compareAndSet(long expected, long next) { return compareAndExchange(expected, next) == expected; }
  public String toString() { return String.valueOf(value); }

  public final long getAndAdd(long delta) { return Machine.getAndAdd(this, delta); }
  public final long addAndGet(long delta) { return getAndAdd(delta) + delta; }
  public final long getAndIncrement() { return getAndAdd(1); }
  public final long getAndDecrement() { return getAndAdd(-1); }
  public final long incrementAndGet() { return addAndGet(1); }
  public final long decrementAndGet() { return addAndGet(-1); }
  public int intValue() { return (int) value; }
  public long longValue() { return value; }
  public float floatValue() { return value; }
  public double doubleValue() { return value; }

  public final long getAndUpdate(LongUnaryOperator function) { return update(function, false); }
  public final long updateAndGet(LongUnaryOperator function) { return update(function, true); }
  public final long getAndAccumulate(long x, LongBinaryOperator function) { return update(old -> function.applyAsLong(old, x), false); }
  public final long accumulateAndGet(long x, LongBinaryOperator function) { return update(old -> function.applyAsLong(old, x), true); }

  private long update(LongUnaryOperator function, boolean givesNext) {
    while (true) {
      long old = value;
      long next = function.applyAsLong(old);
      if (compareAndSet(old, next)) return givesNext ? next : old;
    }
  }
}
