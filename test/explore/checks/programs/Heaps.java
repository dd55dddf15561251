import java.util.*;

public class Heaps {
  static class Node {
    int value;
    /*@ nullable */ Node next;
    //@ invariant !\reach(next).has(this);

    void link(Node other) { next = other; } // fails: InvariantExit
  }

  static int scale = 1;

  /*@ pure */ static int scaled(int n) { return n * scale; }

  //@ ensures (\forall int i; 0 <= i < 3; \old(scaled(i)) == i * \old(scale));
  //@ ensures (\forall int i; 1 <= i < 3; \old(scaled(i)) != scaled(i));
  static void rescale() { scale++; }

  //@ ensures (\forall Node n; \old(\reach(head)).has(n); n.value == \old(n.value) + 1);
  static void bump(Node head, boolean skips) { // fails: Postcondition
    for (/*@ nullable */ Node n = head; n != null; n = skips ? null : n.next) n.value++;
  }

  //@ ensures (\forall Node n; !\fresh(n); n.value == \old(n.value));
  //@ ensures (\num_of Node n; true) == \old((\num_of Node n; true)) + 1;
  static Node make(Node other, boolean spoils) { // fails: Postcondition
    if (spoils) other.value = 9;
    return new Node();
  }

  //@ ensures \result.value == \old(\result.value);
  static Node second(Node head, int value) { // fails: Postcondition
    head.next.value = value;
    return head.next;
  }

  //@ ensures \fresh(\result) && \fresh(\result.next) && !\fresh(\result.next.next);
  static Node prefix(Node rest) {
    Node first = new Node();
    first.next = pair(rest);
    return first;
  }

  //@ assignable \nothing;
  static Node pair(Node rest) {
    Node node = new Node();
    node.next = rest;
    return node;
  }

  //@ ensures map.theMappings.size() == \old(map.size()) + 1;
  //@ ensures (\forall String k; \old(map.theMappings).has(k); map.get(k) == \old(map.get(k)));
  static void extend(Map<String, Integer> map, int first) { // fails: Postcondition
    map.put("b", 2);
    map.put("a", first);
  }

  int[] cells = {1, 2};
  int size = 2;

  class View {
    /*@ pure */ int get(int i) { return cells[i]; }
  }

  //@ ensures (\forall int i; 0 <= i < 2; \old(view.get(i)) == i + 1);
  //@ ensures (\forall int i; 0 <= i < 2; \old((\forall int j; 0 <= j <= i; size > 0 && size < 3)));
  void clear(View view) {
    cells[0] = cells[1] = size = 0;
  }

  public static void main(String[] args) {
    Node a = new Node(), b = new Node();
    a.link(b);
    //@ assert \reach(a).size() == 2 && \reach(null).isEmpty() && !\reach(b).has(a);
    //@ assert \reach(new Node[] {a}).has(b);
    //@ assert (\num_of Node n; true) == 2 && (\exists Node n; n.next == null);
    //@ assert \typeof(a) <: \type(Object) && \elemtype(\typeof(args)) == \type(String) && \invariant_for(a);
    Random random = new Random();
    boolean isWrong = random.nextBoolean();
    switch (random.nextInt(9)) {
      case 0 -> b.link(a);
      case 1 -> rescale();
      case 2 -> bump(a, isWrong);
      case 3 -> make(a, isWrong);
      case 4 -> second(a, isWrong ? 1 : 0);
      case 5 -> prefix(a);
      case 6 -> extend(new HashMap<>(Map.of("a", 1)), isWrong ? 0 : 1);
      case 7 -> {
        Heaps heaps = new Heaps();
        heaps.clear(heaps.new View());
      }
      default -> {
        Node unused = new Node();
        unused.value = 1;
        //@ assert (\forall Node n; n.value == 0); // fails: Assert
      }
    }
  }
}
