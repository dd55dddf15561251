package java.util.concurrent;

import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;

/** Each method that takes or adds one element is atomic. An iterator sees some of the changes made after its start. */
abstract class GuardedQueue<E> extends AbstractQueue<E> {
  /** A node that has been taken out has no item, but still leads to the rest. */
  static final class Node<E> {
    E item;
    Node<E> next;

    Node(E item) { this.item = item; }
  }

  final Guard guard = new Guard();
  final int capacity;
  private Node<E> head = new Node<E>(null);
  private Node<E> tail = head;
  int count;

  GuardedQueue(int capacity) {
    if (capacity <= 0) throw new IllegalArgumentException();
    this.capacity = capacity;
  }

  public boolean isEmpty() { return peek() == null; }
  public E peek() { synchronized (guard) { return count == 0 ? null : after(head).item; } }

  public int size() {
    int seen = 0;
    for (E each : this) seen++;
    return seen;
  }

  public boolean offer(E item) {
    Objects.requireNonNull(item);
    synchronized (guard) {
      if (count == capacity) return false;
      tail = tail.next = new Node<E>(item);
      count++;
      guard.notifyAll();
      return true;
    }
  }

  public E poll() {
    synchronized (guard) {
      if (count == 0) return null;
      head = after(head);
      return vacate(head);
    }
  }

  public boolean remove(Object item) {
    synchronized (guard) {
      Node<E> node = item == null ? null : after(head);
      while (node != null && !item.equals(node.item)) node = after(node);
      return node != null && vacate(node) != null;
    }
  }

  private Node<E> after(Node<E> node) {
    do node = node.next;
    while (node != null && node.item == null);
    return node;
  }

  private E vacate(Node<E> node) {
    E item = node.item;
    if (item == null) return null;
    node.item = null;
    count--;
    // Empty nodes must not pile up in a program that runs for ever.
    for (Node<E> each = head; each != null; each = each.next)
      while (each.next != null && each.next != tail && each.next.item == null) each.next = each.next.next;
    guard.notifyAll();
    return item;
  }

  public Iterator<E> iterator() {
    return new Iterator<E>() {
      private Node<E> coming;
      private Node<E> last;
      private E item;

      { synchronized (guard) { advance(head); } }

      private void advance(Node<E> from) {
        coming = after(from);
        item = coming == null ? null : coming.item;
      }

      public boolean hasNext() { return coming != null; }

      public E next() {
        if (coming == null) throw new NoSuchElementException();
        E given = item;
        last = coming;
        synchronized (guard) { advance(last); }
        return given;
      }

      public void remove() {
        if (last == null) throw new IllegalStateException();
        synchronized (guard) { vacate(last); }
        last = null;
      }
    };
  }
}
