package java.util.concurrent;

public class CountDownLatch {
  private final Guard guard = new Guard();
  private int count;

  public CountDownLatch(int count) {
    if (count < 0) throw new IllegalArgumentException("count < 0");
    this.count = count;
  }

  public long getCount() { synchronized (guard) { return count; } }
  public void countDown() { synchronized (guard) { if (count > 0 && --count == 0) guard.notifyAll(); } }

  public void await() throws InterruptedException {
    Guard.checkInterrupt();
    synchronized (guard) { while (count > 0) guard.wait(); }
  }

  public boolean await(long time, TimeUnit unit) throws InterruptedException {
    Guard.beginTimedCall(unit);
    synchronized (guard) { return count == 0; }
  }
}
