package java.util.concurrent;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

public class CopyOnWriteArrayList<E> extends AbstractList<E> {
  private final Guard guard = new Guard();
  private volatile List<E> items = new ArrayList<>();

  public CopyOnWriteArrayList() {}
  public CopyOnWriteArrayList(Collection<? extends E> start) { items = new ArrayList<E>(start); }

  private <R> R change(Function<List<E>, R> edit) {
    synchronized (guard) {
      List<E> copy = new ArrayList<E>(items);
      R result = edit.apply(copy);
      items = copy;
      return result;
    }
  }

  private void edit(Consumer<List<E>> edit) {
    change(copy -> {
      edit.accept(copy);
      return null;
    });
  }

  public int size() { return items.size(); }
  public E get(int index) { return (E) items.toArray()[index]; }
  public int indexOf(Object item) { return items.indexOf(item); }
  public int lastIndexOf(Object item) { return items.lastIndexOf(item); }
  public boolean containsAll(Collection<?> all) { return items.containsAll(all); }
  public Iterator<E> iterator() { return listIterator(0); }
  public ListIterator<E> listIterator(int index) { return Collections.unmodifiableList(items).listIterator(index); }
  public boolean add(E item) { return change(copy -> copy.add(item)); }
  public void add(int index, E item) { edit(copy -> copy.add(index, item)); }
  public boolean addIfAbsent(E item) { return change(copy -> !copy.contains(item) && copy.add(item)); }
  public boolean addAll(Collection<? extends E> all) { return change(copy -> copy.addAll(all)); }
  public boolean addAll(int index, Collection<? extends E> all) { return change(copy -> copy.addAll(index, all)); }
  public E set(int index, E item) { return change(copy -> copy.set(present(index), item)); }
  public E remove(int index) { return change(copy -> copy.remove(present(index))); }
  public boolean remove(Object item) { return change(copy -> copy.remove(item)); }
  public boolean removeIf(Predicate<? super E> test) { return change(copy -> copy.removeIf(test)); }
  public void replaceAll(UnaryOperator<E> change) { edit(copy -> copy.replaceAll(change)); }
  public void sort(Comparator<? super E> order) { edit(copy -> copy.sort(order)); }
  public void clear() { edit(List::clear); }
  public E getFirst() { return items.getFirst(); }
  public E getLast() { return items.getLast(); }
  public E removeFirst() { return change(List::removeFirst); }
  public E removeLast() { return change(List::removeLast); }

  private int present(int index) {
    get(index);
    return index;
  }
}
