import java.util.*;

class Objects {
  int[] items = new int[8];
  int size;
  //@ invariant 0 <= size && size <= items.length;

  //@ assignable size, items[*];
  //@ ensures size == 0 && (\forall int k; 0 <= k && k < \old(size); items[k] == 0);
  void clear() {
    while (size > 0) items[--size] = 0;
  }

  //@ requires size < items.length;
  //@ assignable size, items[size];
  //@ ensures size == \old(size) + 1 && items[\old(size)] == value;
  void push(int value) {
    items[size++] = value;
  }

  //@ requires n >= 0 && size + n <= items.length;
  //@ ensures size == \old(size) + n;
  void pad(int n) {
    for (int i = 0; i < n; i++) push(0);
  }

  //@ requires n >= 0;
  //@ ensures \result.size() == n;
  static List<Integer> upTo(int n) {
    List<Integer> list = new ArrayList<>();
    for (int i = 0; i < n; i++) list.add(i);
    return list;
  }

  //@ requires (\forall int k; 0 <= k && k < list.size(); list.get(k) != null);
  //@ ensures \result <==> (\forall int k; 0 <= k && k < list.size(); list.get(k) > 0);
  static boolean allPositive(List<Integer> list) {
    for (int each : list) if (each <= 0) return false;
    return true;
  }

  //@ ensures 0 <= \result && \result <= words.size();
  static int present(Set<String> words) {
    int count = 0;
    for (String each : words) if (each != null) count++;
    return count;
  }

  //@ ensures \result == list.size();
  static int count(List<String> list) {
    int count = 0;
    Iterator<String> each = list.iterator();
    while (each.hasNext()) {
      each.next();
      count++;
    }
    return count;
  }

  //@ requires 0 <= n && n < 100;
  //@ ensures \result.length() == n;
  static String stars(int n) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < n; i++) text.append('*');
    return text.toString();
  }

  //@ requires stack.isModifiable;
  //@ ensures stack.isEmpty() && \result == \old(stack.size());
  static int drain(Deque<String> stack) {
    int count = 0;
    while (!stack.isEmpty()) {
      stack.pop();
      count++;
    }
    return count;
  }

  static class Node {
    /*@ nullable */ Node next;
  }

  //@ ensures \result.next == null;
  static Node last(Node first) {
    /*@ nullable */ Node at = first;
    while (at.next != null) at = at.next;
    return at;
  }
}
