package org.jmlspecs.runtime;

/** A place in the user's source. Lines and columns count from 1. */
public final class Place {
    public final String path;
    public final int line;
    public final int column;
    public final String sourceLine;

    Place(String[] fields, int at) {
        path = fields[at];
        line = Integer.parseInt(fields[at + 1]);
        column = Integer.parseInt(fields[at + 2]);
        sourceLine = fields[at + 3];
    }

    /** The line, and a caret under the column, with tab stops as javac has them. */
    String excerpt(String newline) {
        StringBuilder margin = new StringBuilder();
        for (int i = 0; i < column - 1 && i < sourceLine.length(); i++) {
            do margin.append(' ');
            while (sourceLine.charAt(i) == '\t' && margin.length() % 8 != 0);
        }
        return sourceLine + newline + margin + "^";
    }

    /** Whatever a source's extension was, it was compiled as a .java file. */
    boolean isInFileOf(StackTraceElement frame) {
        return path.replaceFirst("(\\.[^./\\\\]*)?$", ".java").endsWith(String.valueOf(frame.getFileName()));
    }

    @Override
    public String toString() {
        return path + ":" + line + ":";
    }
}
