package java.util.concurrent;

import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;

abstract class WaitingQueue<E> extends GuardedQueue<E> {
  WaitingQueue(int capacity) { super(capacity); }

  public int size() { synchronized (guard) { return count; } }
  public int remainingCapacity() { return capacity - size(); }
  public void clear() { synchronized (guard) { super.clear(); } }
  public boolean contains(Object item) { synchronized (guard) { return super.contains(item); } }
  public Object[] toArray() { synchronized (guard) { return super.toArray(); } }
  public String toString() { return Arrays.toString(toArray()); }
  public int drainTo(Collection<? super E> sink) { return drainTo(sink, Integer.MAX_VALUE); }

  public void put(E item) throws InterruptedException {
    Objects.requireNonNull(item);
    Guard.checkInterrupt();
    synchronized (guard) { while (!offer(item)) guard.wait(); }
  }

  public E take() throws InterruptedException {
    Guard.checkInterrupt();
    synchronized (guard) {
      while (count == 0) guard.wait();
      return poll();
    }
  }

  public boolean offer(E item, long time, TimeUnit unit) throws InterruptedException {
    Objects.requireNonNull(item);
    Guard.beginTimedCall(unit);
    return offer(item);
  }

  public E poll(long time, TimeUnit unit) throws InterruptedException {
    Guard.beginTimedCall(unit);
    return poll();
  }

  public int drainTo(Collection<? super E> sink, int most) {
    if (Objects.requireNonNull(sink) == this) throw new IllegalArgumentException();
    synchronized (guard) {
      int moved = 0;
      for (; moved < most && count > 0; moved++) {
        sink.add(peek());
        poll();
      }
      return moved;
    }
  }
}
