package java.util.concurrent;

public interface ExecutorService extends Executor {
  void shutdown();
  boolean awaitTermination(long time, TimeUnit unit) throws InterruptedException;
}
