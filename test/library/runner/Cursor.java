import java.util.*;

/**
 * The ghost fields of an iterator, which follow from the calls that it has had. They are put to the test by later calls,
 * since Inputs makes iterators with every kind of history.
 */
class Cursor {
    /** Beyond the revision of any source. An iterator that has it is not valid, and need not fail either. */
    private static final long ADRIFT = Long.MAX_VALUE;

    final Collection<?> source;
    private final Containers containers;
    private int position;
    private long revision;
    private long backRevision = ADRIFT;
    private boolean canRemove;
    private boolean wentBack;

    Cursor(Containers containers, Collection<?> source, int position) {
        this.containers = containers;
        this.source = source;
        this.position = position;
        revision = sourceRevision();
    }

    private long sourceRevision() { return containers.revisionOf(containers.storeOf(source)); }

    /** Records a call that returned. */
    void follow(String method) {
        switch (method) {
            case "next" -> move(1, true, false);
            case "previous" -> {
                move(-1, false, true);
                if (revision != ADRIFT) backRevision = revision;
                revision = ADRIFT;
            }
            case "remove", "add" -> {
                move(method.equals("add") ? 1 : wentBack ? 0 : -1, false, false);
                // A heap moves its elements on a removal, and its iterator then leaves their order.
                revision = source instanceof PriorityQueue ? ADRIFT : sourceRevision();
            }
            default -> {}
        }
    }

    private void move(int step, boolean canRemove, boolean wentBack) {
        position += step;
        this.canRemove = canRemove;
        this.wentBack = wentBack;
    }

    Map<String, Object> fields() {
        return Map.of("theCursor", Values.whole(position), "canRemove", canRemove,
            "theRevision", Values.whole(revision), "theBackRevision", Values.whole(backRevision));
    }
}
