package java.util;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

public final class Optional<T> {
  private static final Optional<Object> EMPTY = new Optional<>(null);
  private final T value;

  private Optional(T value) { this.value = value; }

  public static <T> Optional<T> empty() { return (Optional<T>) EMPTY; }
  public static <T> Optional<T> of(T value) { return new Optional<T>(Objects.requireNonNull(value)); }
  public static <T> Optional<T> ofNullable(T value) { return value == null ? Optional.<T>empty() : of(value); }
  public boolean isPresent() { return value != null; }
  public boolean isEmpty() { return value == null; }
  public T get() { return orElseThrow(() -> new NoSuchElementException("No value present")); }
  public T orElseThrow() { return get(); }
  public T orElse(T otherwise) { return value != null ? value : otherwise; }
  public T orElseGet(Supplier<? extends T> otherwise) { return value != null ? value : otherwise.get(); }
  public void ifPresent(Consumer<? super T> action) { if (value != null) action.accept(value); }
  public boolean equals(Object other) { return other instanceof Optional<?> that && Objects.equals(value, that.value); }
  public int hashCode() { return Objects.hashCode(value); }
  public String toString() { return value == null ? "Optional.empty" : "Optional[" + value + "]"; }

  public <X extends Throwable> T orElseThrow(Supplier<? extends X> failure) throws X {
    if (value == null) throw failure.get();
    return value;
  }

  public Optional<T> filter(Predicate<? super T> test) {
    Objects.requireNonNull(test);
    return value == null || test.test(value) ? this : Optional.<T>empty();
  }

  public <U> Optional<U> map(Function<? super T, ? extends U> change) {
    Objects.requireNonNull(change);
    return Optional.<U>ofNullable(value == null ? null : change.apply(value));
  }
}
