package java.util.concurrent;

public class ThreadLocalRandom extends java.util.Random {
  private ThreadLocalRandom() {}

  public static ThreadLocalRandom current() { return new ThreadLocalRandom(); }
}
