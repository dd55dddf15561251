// A queue with one lock for each end, so that a producer and a consumer can work at once.
//   almagest explore LinkedQueue.java
//   almagest explore LinkedQueue.java --main HastyQueue    has a fault
import java.util.concurrent.locks.ReentrantLock;

public class LinkedQueue {
  static final class Node {
    int item;
    volatile /*@ nullable @*/ Node next;
  }

  final ReentrantLock takeLock = new ReentrantLock();
  final ReentrantLock putLock = new ReentrantLock();
  /** Holds no item. */
  Node head = new Node();
  Node last = head;

  //@ requires item > 0;
  void put(int item) {
    Node node = new Node();
    node.item = item;
    putLock.lock();
    try {
      //@ assert last.next == null;
      last.next = node;
      last = node;
    } finally {
      putLock.unlock();
    }
  }

  /** 0 if the queue is empty. */
  //@ ensures \result >= 0;
  int poll() {
    takeLock.lock();
    try {
      /*@ nullable @*/ Node node = head.next;
      if (node == null) return 0;
      head = node;
      return node.item;
    } finally {
      takeLock.unlock();
    }
  }

  static final class Consumer extends Thread {
    final LinkedQueue queue;
    int taken;

    Consumer(LinkedQueue queue) {
      this.queue = queue;
    }

    public void run() {
      taken = queue.poll();
    }
  }

  static void drive(LinkedQueue queue) throws InterruptedException {
    Consumer one = new Consumer(queue);
    Consumer other = new Consumer(queue);
    Thread[] threads = {new Thread(() -> queue.put(1)), new Thread(() -> queue.put(10)), one, other};
    for (Thread thread : threads) thread.start();
    for (Thread thread : threads) thread.join();
    int total = one.taken + other.taken + queue.poll() + queue.poll();
    // Nothing is lost, and nothing is taken twice.
    //@ assert total == 11;
  }

  public static void main(String[] args) throws InterruptedException {
    drive(new LinkedQueue());
  }
}

// The fault: the lock is given up between looking at the first node and removing it.
class HastyQueue extends LinkedQueue {
  int poll() {
    takeLock.lock();
    /*@ nullable @*/ Node node = head.next;
    takeLock.unlock();
    if (node == null) return 0;
    takeLock.lock();
    head = node;
    takeLock.unlock();
    return node.item;
  }

  public static void main(String[] args) throws InterruptedException {
    drive(new HastyQueue());
  }
}
