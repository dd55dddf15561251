package org.jmlspecs.runtime;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** An assignable clause, evaluated. A field is named by a string constant, and a static one has a null target. */
public final class Frame {
    /** Stands for the state of a library's object. Its views share that state, so it is not tied to one target. */
    static final String CONTENTS = "contents";

    private final Map<Object, List<Object>> parts = new IdentityHashMap<>(4);
    private final String site;
    private Frame outer;
    private long since;
    private boolean isUnbounded;

    /** The site is that of the clause. */
    public Frame(String site) {
        this.site = site;
    }

    public void field(Object target, String field) {
        add(target, field);
    }

    public void contents() {
        add(null, CONTENTS);
    }

    /** Both bounds are inclusive. */
    public void elements(Object array, long from, long to) {
        if (array != null) add(array, new long[] {from, to});
    }

    /** A location through a null reference is no location, and one that is unknown may be any. */
    public void failed(Error problem) {
        Unevaluable cause = Unevaluable.of(problem);
        if (!(cause instanceof Unevaluable.Unknown)) return;
        isUnbounded = true;
        Reporting.note((Unevaluable.Unknown) cause, site);
    }

    private void add(Object target, Object part) {
        List<Object> known = parts.get(target);
        if (known == null) parts.put(target, known = new ArrayList<>(4));
        known.add(part);
    }

    void bind(ThreadState state, long time) {
        if (isUnbounded) return;
        since = time;
        outer = state.frames;
        state.frames = this;
    }

    /** Checks the elements that a library method is about to write. */
    public void demand(String call, String name) {
        ThreadState state = ThreadState.current();
        for (Map.Entry<Object, List<Object>> entry : parts.entrySet()) {
            for (Object part : entry.getValue()) {
                if (!(part instanceof long[])) continue;
                long[] range = (long[]) part;
                long last = Math.min(range[1], Array.getLength(entry.getKey()) - 1);
                for (long i = Math.max(range[0], 0); i <= last; i++) {
                    if (!check(state, entry.getKey(), null, i, call, name)) return;
                }
            }
        }
    }

    /** Reports the innermost frame that forbids the write. The field is null for an element. */
    static boolean check(ThreadState state, Object target, String field, long index, String site, String name) {
        for (Frame frame = state.frames; frame != null; frame = frame.outer) {
            if (frame.lists(target, field, index)) continue;
            // What is new to this frame is new to those around it.
            if (state.isBornAfter(target, frame.since)) return true;
            // A class's initialiser writes for itself, and not for the method that happens to set it off.
            if (Callers.isInitializing(null)) return true;
            Site at = Site.parse(site).withClause(Site.parse(frame.site).place);
            Reporting.report("Assignable", "An item is assigned that is not in the assignable statement: " + name, at);
            return false;
        }
        return true;
    }

    private boolean lists(Object target, String field, long index) {
        List<Object> known = parts.get(field == CONTENTS ? null : target);
        if (known == null) return false;
        for (Object part : known) {
            if (part instanceof long[] ? ((long[]) part)[0] <= index && index <= ((long[]) part)[1] : part == field) {
                return true;
            }
        }
        return false;
    }
}
