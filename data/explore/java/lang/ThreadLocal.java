package java.lang;

import java.util.HashMap;
import java.util.Objects;
import java.util.function.Supplier;

public class ThreadLocal<T> {
  private final HashMap<Object, T> values = new HashMap<>();

  public ThreadLocal() {}

  public static <S> ThreadLocal<S> withInitial(Supplier<? extends S> start) {
    Objects.requireNonNull(start);
    return new ThreadLocal<S>() {
      protected S initialValue() { return start.get(); }
    };
  }

  protected T initialValue() { return null; }

  public void set(T value) { store(value); }
  public void remove() { synchronized (values) { values.remove(Thread.currentThread()); } }

  public T get() {
    synchronized (values) {
      if (values.containsKey(Thread.currentThread())) return values.get(Thread.currentThread());
    }
    return store(initialValue());
  }

  private T store(T value) {
    synchronized (values) { values.put(Thread.currentThread(), value); }
    return value;
  }
}
