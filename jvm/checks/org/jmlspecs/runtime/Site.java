package org.jmlspecs.runtime;

/**
 * Where a check stands, and how its file was compiled. Compiled code holds it as one string constant, which costs
 * nothing until the check fails: the flags, the place, and the clause's place if there is one.
 */
final class Site {
    static final char SHOWS_LINE = 'l';
    static final char SHOWS_SOURCE = 's';
    static final char AS_JAVA_ASSERT = 'a';
    static final char MARKS_ENTRY = 'e';
    static final char CHECKS_ASSUMPTIONS = 'm';
    static final char THROWS = 't';

    final String flags;
    final Place place;
    final Place clause;

    Site(String flags, Place place, Place clause) {
        this.flags = flags;
        this.place = place;
        this.clause = clause;
    }

    static Site parse(String text) {
        String[] fields = text.split("\1", -1);
        return new Site(fields[0], new Place(fields, 1), fields.length > 5 ? new Place(fields, 5) : null);
    }

    boolean has(char flag) {
        return flags.indexOf(flag) >= 0;
    }

    Site withClause(Place other) {
        return new Site(flags, place, other);
    }
}
