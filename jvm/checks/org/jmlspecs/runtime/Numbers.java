package org.jmlspecs.runtime;

import java.math.BigInteger;

/** The integers of specifications, which are longs where the compiler knows that they fit, and else BigIntegers. */
public final class Numbers {
    private static final int LARGEST_SHIFT = 1 << 20;

    private Numbers() {}

    public static BigInteger big(long value) {
        return BigInteger.valueOf(value);
    }

    public static BigInteger big(Object box) {
        return box instanceof BigInteger ? (BigInteger) box : big(asLong(box));
    }

    public static boolean isIntegral(Object box) {
        return box instanceof Character || box instanceof Byte || box instanceof Short || box instanceof Integer
                || box instanceof Long || box instanceof BigInteger;
    }

    public static long asLong(Object box) {
        return box instanceof Character ? (Character) box : ((Number) box).longValue();
    }

    /** For an index or a bound, where all values beyond a long are alike. */
    public static long clamped(BigInteger value) {
        if (value.bitLength() < 64) return value.longValue();
        return value.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }

    public static long fitted(BigInteger value, long min, long max) {
        if (value.bitLength() >= 64) throw unfit();
        return fitted(value.longValue(), min, max);
    }

    /** Unbounded arithmetic can give a Java method more than its parameter can take. */
    public static long fitted(long value, long min, long max) {
        if (value < min || value > max) throw unfit();
        return value;
    }

    private static Unevaluable unfit() {
        return new Unevaluable.Unknown("a value is too large for the Java type that has to hold it");
    }

    /** Reports a value outside the range, as safe arithmetic must. The caller then wraps it. */
    public static BigInteger ranged(BigInteger value, long min, long max, boolean isCast, String site) {
        if (value.compareTo(big(min)) >= 0 && value.compareTo(big(max)) <= 0) return value;
        if (isCast) Cell.reportOnceRead("ArithmeticCastRange", CodeChecks.LOSSY_CAST, site);
        else Cell.reportOnceRead("ArithmeticOperationRange", CodeChecks.OUT_OF_RANGE, site);
        return value;
    }

    public static long shiftDistance(long value, int width, String site) {
        if (value < 0 || value >= width) Cell.reportOnceRead("PossiblyLargeShift", CodeChecks.LARGE_SHIFT, site);
        return value;
    }

    public static BigInteger shifted(BigInteger value, long distance) {
        if (distance > LARGEST_SHIFT) throw unfit();
        return value.shiftLeft((int) Math.max(distance, -Integer.MAX_VALUE));
    }

    public static long nonZero(long divisor, String site) {
        if (divisor == 0) throw divisionByZero(site);
        return divisor;
    }

    public static BigInteger nonZero(BigInteger divisor, String site) {
        if (divisor.signum() == 0) throw divisionByZero(site);
        return divisor;
    }

    static Unevaluable divisionByZero(String site) {
        return new Unevaluable.Undefined("UndefinedDivideByZero", "Division by zero", site);
    }
}
