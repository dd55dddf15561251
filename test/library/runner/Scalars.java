import java.util.*;

/** Numbers, chars and strings: mostly corners, and otherwise random. */
record Scalars(Random random) {
    private static final long[] SMALL = {0, 0, 0, 1, 1, 1, 2, 2, 3, 4, 5, -1, -2};
    private static final long[] LARGE = {7, -7, 9, 10, 10, -9, -10, 16, 31, 32, 36, 37, 64, 99, 100, 127, 128, -128, 255, 'a', 's', 0xD800,
        0xFFFF, 0x1F600, Integer.MAX_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE + 1, 1L << 31, Long.MAX_VALUE, Long.MIN_VALUE};
    private static final double[] REALS = {0.0, -0.0, 1, -1, 0.5, -0.5, 0.49999999999999994, -0.49999999999999994, 1.5, 2.5, -2.5, 2,
        1e-20, -1e-20, 8388609, 2e9, -3e9, 4e15 - 0.5, 1e19, Math.PI, Float.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE,
        Double.MIN_VALUE, -Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    private static final List<String> TEXTS = List.of("", "", "a", "b", "ab", "aa", "aba", "abab", "Ab", "I", "i", " ", " a ", "a\t", "\0a", ",",
        "a,b,,", ",,", ", ", "0", "-0", "+7", "-", "007", "1234", "128", "-129", "2147483647", "2147483648", "-2147483648", "\n", "a\r\n",
        "9223372036854775808", "1.5", "TRUE", "true", "false", "null", "\u00df", "\u0130", "\u0307", "\u0663", "\u2003a", "\ud83d\ude00",
        "a\ud83d\ude00", "\ude00\ud83d", "\ud83d\ude00\ud83d", "(", "*", "\\", "$", "]", "^", "}", "|", ".", "\\s+", "\\.", "%d", "%s");

    boolean oneIn(int count) { return random.nextInt(count) == 0; }
    <T> T among(List<T> choices) { return choices.get(random.nextInt(choices.size())); }
    int small() { return (int) SMALL[random.nextInt(SMALL.length)]; }

    long whole() {
        if (!oneIn(3)) return small();
        return oneIn(4) ? random.nextLong() >> random.nextInt(64) : LARGE[random.nextInt(LARGE.length)];
    }

    double real() {
        if (!oneIn(4)) return REALS[random.nextInt(REALS.length)];
        return oneIn(3) ? Double.longBitsToDouble(random.nextLong()) : Math.scalb(random.nextGaussian(), random.nextInt(70) - 10);
    }

    char character() {
        String text = among(TEXTS);
        return oneIn(2) && !text.isEmpty() ? text.charAt(0) : (char) random.nextInt(oneIn(3) ? 65536 : 160);
    }

    String text() {
        return switch (random.nextInt(8)) {
            case 0 -> among(TEXTS) + among(TEXTS);
            case 1 -> oneIn(2) ? "" + whole() : "" + character() + character();
            default -> among(TEXTS);
        };
    }
}
