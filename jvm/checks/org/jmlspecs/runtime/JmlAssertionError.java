package org.jmlspecs.runtime;

/** A violation, in the reporting modes that throw. */
public class JmlAssertionError extends Error {
    private static final long serialVersionUID = 1;

    public JmlAssertionError(String message) {
        super(message);
    }

    public static class Precondition extends JmlAssertionError {
        private static final long serialVersionUID = 1;

        public Precondition(String message) {
            super(message);
        }
    }

    /** The precondition of the very method that was called. It becomes a plain one as it leaves a checked method. */
    public static class PreconditionEntry extends Precondition {
        private static final long serialVersionUID = 1;

        public PreconditionEntry(String message) {
            super(message);
        }
    }
}
