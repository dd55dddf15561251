package org.jmlspecs.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** JML's {@code \real}, as an exact fraction in lowest terms. */
public final class Real implements Comparable<Real> {
    private final BigInteger numerator;
    private final BigInteger denominator;

    private Real(BigInteger top, BigInteger bottom) {
        BigInteger common = top.gcd(bottom).multiply(BigInteger.valueOf(bottom.signum()));
        numerator = top.divide(common);
        denominator = bottom.divide(common);
    }

    public static Real of(BigInteger value) {
        return new Real(value, BigInteger.ONE);
    }

    public static Real of(double value) {
        if (Double.isNaN(value) || Double.isInfinite(value)) throw new Unevaluable.Unknown(value + " is no real number");
        BigDecimal exact = new BigDecimal(value);
        return new Real(exact.unscaledValue(), BigInteger.TEN.pow(exact.scale()));
    }

    public Real add(Real other) {
        BigInteger top = numerator.multiply(other.denominator).add(other.numerator.multiply(denominator));
        return new Real(top, denominator.multiply(other.denominator));
    }

    public Real negate() {
        return new Real(numerator.negate(), denominator);
    }

    public Real subtract(Real other) {
        return add(other.negate());
    }

    public Real multiply(Real other) {
        return new Real(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    public Real divide(Real other, String site) {
        if (other.numerator.signum() == 0) throw Numbers.divisionByZero(site);
        return new Real(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
    }

    public Real remainder(Real other, String site) {
        return subtract(of(divide(other, site).truncated()).multiply(other));
    }

    public BigInteger truncated() {
        return numerator.divide(denominator);
    }

    public double doubleValue() {
        return Double.parseDouble(decimal());
    }

    public float floatValue() {
        return Float.parseFloat(decimal());
    }

    /** With more digits than any tie between two doubles has. */
    private String decimal() {
        return new BigDecimal(numerator).divide(new BigDecimal(denominator), new MathContext(1100)).toString();
    }

    @Override
    public int compareTo(Real other) {
        return subtract(other).numerator.signum();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Real && compareTo((Real) other) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * numerator.hashCode() + denominator.hashCode();
    }

    @Override
    public String toString() {
        return denominator.equals(BigInteger.ONE) ? numerator.toString() : numerator + "/" + denominator;
    }
}
