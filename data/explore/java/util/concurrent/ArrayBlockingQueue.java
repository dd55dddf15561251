package java.util.concurrent;

public class ArrayBlockingQueue<E> extends WaitingQueue<E> {
  public ArrayBlockingQueue(int capacity) { super(capacity); }
  public ArrayBlockingQueue(int capacity, boolean isFair) { super(capacity); }
}
