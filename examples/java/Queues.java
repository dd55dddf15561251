// An interface specified by a model field, a ring buffer that implements it, and a client that sees only the interface.
//
//   almagest verify examples/java/Queues.java
//
// Try dropping `in size` from `first`: `take` then writes outside its frame.

interface IntQueue {
  //@ public instance model int size;
  //@ public instance invariant 0 <= size <= 16;

  //@ public normal_behavior
  //@   ensures \result == (size == 0);
  /*@ pure @*/ boolean isEmpty();

  //@ public normal_behavior
  //@   requires size < 16;
  //@   assignable size;
  //@   ensures size == \old(size) + 1;
  void put(int item);

  //@ public normal_behavior
  //@   requires size > 0;
  //@   assignable size;
  //@   ensures size == \old(size) - 1;
  int take();
}

class Ring implements IntQueue {
  private final int[] items = new int[16]; //@ maps items[*] \into size;
  private int first; //@ in size;
  private int count; //@ in size;
  //@ private represents size = count;
  //@ private invariant 0 <= first < 16;

  public boolean isEmpty() {
    return count == 0;
  }

  public void put(int item) {
    items[(first + count) % 16] = item;
    count++;
  }

  public int take() {
    int item = items[first];
    first = (first + 1) % 16;
    count--;
    return item;
  }
}

public class Queues {
  //@ normal_behavior
  //@   assignable queue.size;
  //@   ensures queue.size == 0;
  static void drain(IntQueue queue) {
    //@ decreases queue.size;
    while (!queue.isEmpty()) queue.take();
  }
}
