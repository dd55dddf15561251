package java.util.concurrent;

import java.util.Collection;
import java.util.List;

public class ConcurrentLinkedQueue<E> extends GuardedQueue<E> {
  public ConcurrentLinkedQueue() { super(Integer.MAX_VALUE); }

  public ConcurrentLinkedQueue(Collection<? extends E> items) {
    this();
    addAll(items);
  }

  public boolean addAll(Collection<? extends E> items) {
    if (items == this) throw new IllegalArgumentException();
    List<E> all = List.copyOf(items);
    synchronized (guard) { return super.addAll(all); }
  }
}
