package java.util.concurrent.atomic;

import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

public class AtomicInteger extends Number {
  private volatile int value;

  public AtomicInteger() {}
  public AtomicInteger(int value) { this.value = value; }

  public final int get() { return value; }
  public final void set(int next) { value = next; }
  public final int getAndSet(int next) { return Machine.getAndSet(this, next); }
  public final int compareAndExchange(int expected, int next) { return Machine.compareAndExchange(this, expected, next); }
  public final boolean compareAndSet(int expected, int next) { return compareAndExchange(expected, next) == expected; }
  public String toString() { return String.valueOf(value); }

  public final int getAndAdd(int delta) { return Machine.getAndAdd(this, delta); }
  public final int addAndGet(int delta) { return getAndAdd(delta) + delta; }
  public final int getAndIncrement() { return getAndAdd(1); }
  public final int getAndDecrement() { return getAndAdd(-1); }
  public final int incrementAndGet() { return addAndGet(1); }
  public final int decrementAndGet() { return addAndGet(-1); }
  public int intValue() { return value; }
  public long longValue() { return value; }
  public float floatValue() { return value; }
  public double doubleValue() { return value; }

  public final int getAndUpdate(IntUnaryOperator function) { return update(function, false); }
  public final int updateAndGet(IntUnaryOperator function) { return update(function, true); }
  public final int getAndAccumulate(int x, IntBinaryOperator function) { return update(old -> function.applyAsInt(old, x), false); }
  public final int accumulateAndGet(int x, IntBinaryOperator function) { return update(old -> function.applyAsInt(old, x), true); }

  private int update(IntUnaryOperator function, boolean givesNext) {
    while (true) {
      int old = value;
      int next = function.applyAsInt(old);
      if (compareAndSet(old, next)) return givesNext ? next : old;
    }
  }
}
