package java.util;

/** Where the JVM's order cannot be known, the search tries every one. */
abstract class AnyOrder<E> extends InOrder<E> {
  AnyOrder(Object[] items) { super(items); }

  int pick() {
    int skipped = Machine.choose(pending.length - given);
    for (int i = 0; ; i++) if (pending[i] != null && skipped-- == 0) return i;
  }
}
