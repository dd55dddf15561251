package org.jmlspecs.runtime;

/** A ghost variable or a saved value. A failure to compute it matters only when it is read. */
public final class Cell {
    private volatile Object content = Unevaluable.Unknown.LISTED;

    /** An overflow in computing a saved value. The value wraps, and its first reader reports it. */
    private Runnable unreported;

    private Cell outer;

    /** Until {@link #endSaving}, this thread's reports on arithmetic wait here. */
    public void beginSaving() {
        ThreadState state = ThreadState.current();
        unreported = null;
        outer = state.saving;
        state.saving = this;
    }

    public void endSaving() {
        ThreadState.current().saving = outer;
    }

    static void reportOnceRead(String kind, String message, String site) {
        Cell saving = ThreadState.current().saving;
        if (saving == null) Evaluation.violated(kind, message, site);
        else if (saving.unreported == null) saving.unreported = () -> reportOnceRead(kind, message, site);
    }

    public void set(Object value) {
        content = value;
    }

    public void fail(Error problem) {
        content = Unevaluable.of(problem);
    }

    public Object get() {
        Runnable report = unreported;
        if (report != null) {
            unreported = null;
            report.run();
        }
        Object value = content;
        if (value instanceof Unevaluable) throw (Unevaluable) value;
        return value;
    }

    /** The value, or the failure. */
    Object peek() {
        return content;
    }
}
