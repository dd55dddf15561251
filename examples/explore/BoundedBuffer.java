// Three producers and three consumers share a buffer of two places.
//   almagest explore BoundedBuffer.java
//   almagest explore BoundedBuffer.java --main ThriftyBuffer    has a fault
public class BoundedBuffer {
  /*@ spec_public @*/ private final int[] items;
  /*@ spec_public @*/ private int first;
  /*@ spec_public @*/ private int count;

  //@ public invariant 0 <= first && first < items.length;
  //@ public invariant 0 <= count && count <= items.length;

  //@ requires capacity > 0;
  //@ ensures count == 0;
  BoundedBuffer(int capacity) {
    items = new int[capacity];
  }

  //@ ensures count > 0 && items[(first + count - 1) % items.length] == item;
  synchronized void put(int item) throws InterruptedException {
    while (count == items.length) wait();
    items[(first + count) % items.length] = item;
    count++;
    wake();
  }

  //@ ensures count < items.length;
  synchronized int take() throws InterruptedException {
    while (count == 0) wait();
    int item = items[first];
    items[first] = 0;
    first = (first + 1) % items.length;
    count--;
    wake();
    return item;
  }

  void wake() {
    notifyAll();
  }

  static void drive(BoundedBuffer buffer, int pairs) {
    for (int i = 0; i < pairs; i++) {
      new Thread(() -> {
        try {
          buffer.put(7);
        } catch (InterruptedException stop) {
        }
      }).start();
      new Thread(() -> {
        try {
          int item = buffer.take();
          //@ assert item == 7;
        } catch (InterruptedException stop) {
        }
      }).start();
    }
  }

  public static void main(String[] args) {
    drive(new BoundedBuffer(2), 3);
  }
}

// The fault: to wake one thread is not enough, since a consumer may wake another consumer.
class ThriftyBuffer extends BoundedBuffer {
  ThriftyBuffer() {
    super(1);
  }

  void wake() {
    notify();
  }

  public static void main(String[] args) {
    drive(new ThriftyBuffer(), 2);
  }
}
