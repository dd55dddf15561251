package org.jmlspecs.runtime;

/** A ghost variable or a saved value. A failure to compute it matters only when it is read. */
public final class Cell {
    private volatile Object content = Unevaluable.Unknown.LISTED;

    public void set(Object value) {
        content = value;
    }

    public void fail(Error problem) {
        content = Unevaluable.of(problem);
    }

    public Object get() {
        Object value = content;
        if (value instanceof Unevaluable) throw (Unevaluable) value;
        return value;
    }

    /** The value, or the failure. */
    Object peek() {
        return content;
    }
}
