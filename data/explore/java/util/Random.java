package java.util;

/** Every result is tried, whatever the seed. */
public class Random {
  public Random() {}
  public Random(long seed) {}

  public boolean nextBoolean() { return Machine.choose(2) == 1; }

  public int nextInt(int bound) {
    if (bound <= 0) throw new IllegalArgumentException("bound must be positive");
    return Machine.choose(bound);
  }

  public int nextInt(int origin, int bound) {
    if (origin >= bound) throw new IllegalArgumentException("bound must be greater than origin");
    if (bound - origin < 0) throw Machine.refuse("a choice among more than 2147483647 numbers");
    return origin + Machine.choose(bound - origin);
  }
}
