import java.io.*;
import java.nio.charset.StandardCharsets;
import java.util.*;

/** A word, or a list of trees in brackets. */
record Tree(String word, List<Tree> parts) {
    static Tree read(InputStream input) throws IOException {
        StringTokenizer words = new StringTokenizer(new String(input.readAllBytes(), StandardCharsets.UTF_8));
        return read(words.nextToken(), words);
    }

    private static Tree read(String first, StringTokenizer words) {
        List<Tree> parts = new ArrayList<>();
        if (first.equals("(")) for (String next; !(next = words.nextToken()).equals(")"); ) parts.add(read(next, words));
        return new Tree(first, parts);
    }

    Tree at(int index) { return parts.get(index); }
    String word(int index) { return at(index).word; }
    boolean mentions(String wanted) { return word.equals(wanted) || parts.stream().anyMatch(part -> part.mentions(wanted)); }

    /** A string is written as an x, and then its chars in hexadecimal. */
    String text(int index) {
        byte[] bytes = HexFormat.of().parseHex(word(index).substring(1));
        return java.nio.ByteBuffer.wrap(bytes).order(java.nio.ByteOrder.LITTLE_ENDIAN).asCharBuffer().toString();
    }
}
