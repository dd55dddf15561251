package org.jmlspecs.runtime;

/** Ends the evaluation of a specification. It is an error so that the user's pure methods do not catch it. */
public abstract class Unevaluable extends Error {
    private static final long serialVersionUID = 1;

    Unevaluable() {
        super(null, null, false, false);
    }

    /** The expression has no value, which is a violation. */
    public static final class Undefined extends Unevaluable {
        private static final long serialVersionUID = 1;
        final String kind;
        final String words;
        final String site;

        Undefined(String kind, String words, String site) {
            this.kind = kind;
            this.words = words;
            this.site = site;
        }
    }

    /** The expression has a value that cannot be computed. */
    public static final class Unknown extends Unevaluable {
        private static final long serialVersionUID = 1;
        static final Unknown LISTED = new Unknown(null);

        /** Null if the compiler has listed the expression, or the fault behind it has been reported. */
        final String reason;

        Unknown(String reason) {
            this.reason = reason;
        }
    }

    static Unevaluable of(Error problem) {
        return problem instanceof Unevaluable ? (Unevaluable) problem : new Unknown("its evaluation overflows the stack");
    }
}
