import java.util.*;

/** The meaning of `Models.revisionOf` for one store. It must be asked after each change. */
class Revision {
    /** More than the changes in any trial. */
    private static final long FALL = 1 << 20;

    private final Object store;
    private Object layout;
    private int count;
    private long offset;

    Revision(Object store) {
        this.store = store instanceof HashSet ? Internals.read(store, "map") : store instanceof TreeSet ? Internals.read(store, "m") : store;
        layout = layout();
        count = count();
    }

    /** The count by which the JDK's own iterators fail. It falls where a table grew and that count did not. */
    long now() {
        if (!Objects.equals(layout, layout()) && count == count()) offset += store instanceof ArrayDeque ? 1 : -FALL;
        layout = layout();
        count = count();
        return count + offset;
    }

    private int count() { return Internals.read(store, "modCount") instanceof Integer changes ? changes : 0; }

    /** An ArrayDeque keeps no count, so its elements are watched. */
    private Object layout() {
        if (store instanceof ArrayDeque<?> deque) return Arrays.stream(deque.toArray()).map(Mathematics.Member::new).toList();
        return store instanceof HashMap && Internals.read(store, "table") instanceof Object[] table ? table.length : null;
    }
}
