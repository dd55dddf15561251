package java.util.concurrent.atomic;

import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

public class AtomicReference<V> {
  private volatile V value;

  public AtomicReference() {}
  public AtomicReference(V value) { this.value = value; }

  public final V get() { return value; }
  public final void set(V next) { value = next; }
  public final V getAndSet(V next) { return (V) Machine.getAndSet(this, (Object) next); }
  public final V compareAndExchange(V expected, V next) { return (V) Machine.compareAndExchange(this, (Object) expected, (Object) next); }
  public final boolean compareAndSet(V expected, V next) { return compareAndExchange(expected, next) == expected; }
  public String toString() { return String.valueOf((Object) value); }

  public final V getAndUpdate(UnaryOperator<V> function) { return update(function, false); }
  public final V updateAndGet(UnaryOperator<V> function) { return update(function, true); }
  public final V getAndAccumulate(V x, BinaryOperator<V> function) { return update(old -> function.apply(old, x), false); }
  public final V accumulateAndGet(V x, BinaryOperator<V> function) { return update(old -> function.apply(old, x), true); }

  private V update(UnaryOperator<V> function, boolean givesNext) {
    while (true) {
      V old = value;
      V next = function.apply(old);
      if (compareAndSet(old, next)) return givesNext ? next : old;
    }
  }
}
