package org.jmlspecs.runtime;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Ghost fields live beside their objects, so that interfaces and compiled classes can have them too. */
final class Ghosts {
    private static final WeakIdentityMap<Map<String, Cell>> FIELDS = new WeakIdentityMap<>();

    private Ghosts() {}

    /** The holder of a static field is its class. */
    static Cell cell(Object holder, String field, Object initial) {
        Map<String, Cell> cells = FIELDS.get(holder);
        if (cells == null) cells = FIELDS.putIfAbsent(holder, new ConcurrentHashMap<>());
        Cell cell = cells.get(field);
        if (cell != null) return cell;
        cell = new Cell();
        cell.set(initial);
        Cell earlier = cells.putIfAbsent(field, cell);
        return earlier == null ? cell : earlier;
    }

    /** Null if it has none. */
    static Map<String, Cell> of(Object holder) {
        return FIELDS.get(holder);
    }
}
