import java.util.*;
import java.util.concurrent.atomic.AtomicInteger;

public class Writes {
  static class Chain {
    //@ model int state;
    int value; //@ in state;
    int other;
    /*@ nullable */ Chain next; //@ maps next.state \into state;

    //@ assignable state;
    void clear() {
      for (/*@ nullable */ Chain each = this; each != null && each.value != 0; each = each.next) each.value = 0;
    }

    //@ assignable state;
    void stray() { next.other = 1; } // fails: Assignable
  }

  List<String> names = new ArrayList<>(), others = new ArrayList<>();
  List<List<String>> rows = new ArrayList<>(List.of(names));
  Map<Integer, String> table = new TreeMap<>();
  AtomicInteger hits = new AtomicInteger();
  Chain[] chains = {new Chain(), new Chain()};

  //@ assignable names.theElements, table.theMappings;
  void lists(int which) {
    for (int i = 0; i < 20; i++) names.add("n");
    for (int i = 0; i < 4; i++) table.put(i, "n");
    table.keySet().remove(1);
    //@ loop_assigns \nothing;
    for (String name : names) System.out.println(name);
    if (which == 0) others.add("o"); // fails: Assignable
    if (which == 1) hits.incrementAndGet(); // fails: Assignable
  }

  //@ assignable rows.theElements;
  void nested() {
    rows.add(others);
    rows.get(0).add("n"); // fails: Assignable
  }

  //@ assignable chains[0..0].value, chains[1].next.value;
  void ranged() {
    chains[0].value = 1;
    chains[1].value = 1; // fails: Assignable
  }

  //@ assignable \nothing;
  static void undone(int[] a) {
    a[0] = a[0]; // fails: Assignable
  }

  // A frame binds the thread that runs the method.
  //@ assignable \nothing;
  static void delegate(int[] a) throws InterruptedException {
    Thread thread = new Thread(() -> a[0] = 1);
    thread.start();
    thread.join();
  }

  //@ assignable shared.theElements;
  static void addLate(List<String> shared) throws InterruptedException {
    Thread thread = new Thread(() -> shared.addAll(Collections.nCopies(11, "n")));
    thread.start();
    thread.join();
    shared.set(0, "first");
  }

  //@ assignable \nothing;
  static void escape() {
    throw new IllegalStateException();
  }

  public static void main(String[] args) throws InterruptedException {
    Writes writes = new Writes();
    Chain a = writes.chains[0], b = writes.chains[1];
    int scene = new Random().nextInt(10);
    try {
      escape();
    } catch (IllegalStateException expected) {
      a.value = b.value = 1;
    }
    switch (scene) {
      case 0, 1, 2 -> writes.lists(scene);
      case 3 -> writes.nested();
      case 4 -> writes.ranged();
      case 5 -> undone(new int[1]);
      case 6 -> delegate(new int[1]);
      case 9 -> addLate(writes.names);
      default -> {
        a.next = b;
        b.next = a;
        if (scene == 7) a.clear();
        else a.stray();
      }
    }
  }
}
