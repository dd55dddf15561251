package java.util.concurrent;

public class Executors {
  private Executors() {}

  public static ExecutorService newSingleThreadExecutor() { return newFixedThreadPool(1); }
  public static ExecutorService newFixedThreadPool(int size) { return new FixedPool(size); }
}
