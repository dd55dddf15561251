package org.jmlspecs.runtime;

/** A check that failed. */
public final class Violation {
    /** The verifier's name for the obligation, such as {@code Postcondition}. */
    public final String kind;

    /** OpenJML's wording, without the place and the leading {@code JML}. */
    public final String message;

    public final Place place;

    /** The clause or declaration behind the check, or null. */
    public final Place clause;

    /** A method refused its input, and no checked code had called it. */
    public final boolean isEntry;

    final Site site;

    Violation(String kind, String message, Site site, boolean isEntry) {
        this.kind = kind;
        this.message = message;
        this.site = site;
        this.place = site.place;
        this.clause = site.clause;
        this.isEntry = isEntry;
    }

    /** As OpenJML prints it. */
    @Override
    public String toString() {
        String text = part(place, "JML " + message);
        if (clause == null) return text;
        String back = site.has(Site.SHOWS_LINE) ? ": " + place : "";
        return text + System.lineSeparator() + part(clause, "Associated declaration" + back);
    }

    private String part(Place at, String words) {
        String newline = System.lineSeparator();
        String heading = (site.has(Site.SHOWS_LINE) ? at + " " : "") + "verify: " + words;
        return site.has(Site.SHOWS_SOURCE) ? heading + newline + at.excerpt(newline) : heading;
    }
}
