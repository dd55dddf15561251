package java.lang;

import java.util.Objects;

public abstract class Enum<E extends Enum<E>> implements Comparable<E> {
  /** A switch looks for it in the first field. */
  private String name;
  private int ordinal;

  /** Runs before the constructor. */
  final void identify(String name, int ordinal) {
    this.name = name;
    this.ordinal = ordinal;
  }

  static Enum<?> find(Enum<?>[] constants, String type, String name) {
    Objects.requireNonNull(name, "Name is null");
    for (Enum<?> each : constants) if (each.name.equals(name)) return each;
    throw new IllegalArgumentException("No enum constant " + type + "." + name);
  }

  public final String name() { return name; }
  public final int ordinal() { return ordinal; }
  public final int compareTo(E other) { return ordinal - other.ordinal(); }
  public String toString() { return name; }
}
