package java.util;

/** Elements at the start of an array, so that equal contents are mostly one state, whatever their history. */
abstract class PackedList<E> extends AbstractList<E> {
  private Object[] items = new Object[4];
  private int size;

  public int size() { return size; }
  public E get(int index) { return (E) items[checked(index)]; }
  public Object[] toArray() { return Arrays.copyOf(items, size); }

  int checked(int index) { return Objects.checkIndex(index, size); }

  public E set(int index, E item) {
    E old = (E) items[checked(index)];
    items[index] = item;
    return old;
  }

  public boolean add(E item) {
    insert(size, item);
    return true;
  }

  public void add(int index, E item) {
    checkPosition(index);
    insert(index, item);
  }

  public boolean addAll(Collection<? extends E> added) { return addAll(size, added); }

  public E remove(int index) {
    E old = (E) items[checked(index)];
    version = new Object();
    if (index < --size) System.arraycopy(items, index + 1, items, index, size - index);
    items[size] = null;
    return old;
  }

  public void clear() {
    version = new Object();
    size = 0;
    items = new Object[4];
  }

  private void insert(int index, E item) {
    version = new Object();
    if (size == items.length) items = Arrays.copyOf(items, 2 * size);
    if (index < size) System.arraycopy(items, index, items, index + 1, size - index);
    items[index] = item;
    size++;
  }
}
