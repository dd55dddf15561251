package lib;

import javax.annotation.Nonnull;
import org.jetbrains.annotations.NotNull;
import org.jspecify.annotations.*;

public abstract class Library {
  public abstract String plain();
  public abstract @NonNull String sure();
  @Nonnull public abstract String always();
  @Nonnull(when = Nonnull.When.MAYBE) public abstract String maybe();
  public abstract @NotNull String[] sureArray();
  public abstract @NonNull String[] sureElements();
  public abstract java.util.List<@NonNull String> sureArgument();
  public abstract void take(String first, @NotNull String second);

  public class Inner {
    public Inner(@Nonnull String first, String second) {}
  }

  public static class Base {
    public String name() { return null; }
    public int size() { return -1; }
  }

  public static class SureBase extends Base {
    public @NonNull String name() { return ""; }
  }

  public static class Heir extends Root {}

  public enum Side { LEFT, RIGHT }

  public sealed interface Shape {}
  public record Dot() implements Shape {}
  public record Line() implements Shape {}
}
