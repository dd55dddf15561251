package marked;

import org.jspecify.annotations.*;

public abstract class Marked {
  public String field = "";

  public abstract String[] all();
  public abstract @Nullable String[] some();
  public abstract @Nullable String optional();
  @CheckForNull public abstract String foreign();
  @NullUnmarked public abstract String unmarked();
  public abstract <T extends @Nullable Object> T any(T value);
  public abstract <T> void present(T value);
  public abstract void take(String first, @Nullable String second);

  public @interface CheckForNull {}

  public interface Named {
    String name();
  }

  public interface Sized {
    int size();
    @Nullable String label();
  }

  public record Unit() {}
}
