package org.jmlspecs.runtime;

import java.lang.reflect.Array;

/**
 * What is wrapped around the user's own expressions. Each method returns the value that it is given, or that Java
 * would compute. Every class of checks extends this one, so that the user's file needs only that one name.
 */
public abstract class CodeChecks {
    static final String OUT_OF_RANGE = "result of numeric operation is out of range of the target type";
    static final String LOSSY_CAST = "argument to numeric cast is out of range of the target type";
    static final String LARGE_SHIFT = "shift amount is out of expected range";

    protected CodeChecks() {}

    private static void fail(String kind, String message, String site) {
        if (ThreadState.current().suspensions == 0) Reporting.report(kind, message, Site.parse(site));
    }

    // Runs a check after an expression, and keeps the expression's type.

    public static <T> T then(T value, boolean checked) { return value; }
    public static boolean then(boolean value, boolean checked) { return value; }
    public static byte then(byte value, boolean checked) { return value; }
    public static short then(short value, boolean checked) { return value; }
    public static char then(char value, boolean checked) { return value; }
    public static int then(int value, boolean checked) { return value; }
    public static long then(long value, boolean checked) { return value; }
    public static float then(float value, boolean checked) { return value; }
    public static double then(double value, boolean checked) { return value; }

    // The same, with the check before it.

    public static <T> T after(boolean checked, T value) { return value; }
    public static boolean after(boolean checked, boolean value) { return value; }
    public static byte after(boolean checked, byte value) { return value; }
    public static short after(boolean checked, short value) { return value; }
    public static char after(boolean checked, char value) { return value; }
    public static int after(boolean checked, int value) { return value; }
    public static long after(boolean checked, long value) { return value; }
    public static float after(boolean checked, float value) { return value; }
    public static double after(boolean checked, double value) { return value; }

    public static void step() {
        ThreadState.current().spend(1);
    }

    // Arithmetic

    public static int ints(int left, char operator, int right, String site) {
        long exact = apply(left, operator, right);
        if (exact != (int) exact) fail("ArithmeticOperationRange", OUT_OF_RANGE, site);
        return (int) exact;
    }

    public static long longs(long left, char operator, long right, String site) {
        long result = apply(left, operator, right);
        if (overflows(left, operator, right, result)) fail("ArithmeticOperationRange", OUT_OF_RANGE, site);
        return result;
    }

    private static long apply(long left, char operator, long right) {
        switch (operator) {
            case '+': return left + right;
            case '-': return left - right;
            case '*': return left * right;
            case '&': return left & right;
            case '|': return left | right;
            case '^': return left ^ right;
            default:
                if (right == 0) throw Reporting.trimmed(new ArithmeticException("/ by zero"));
                return operator == '/' ? left / right : left % right;
        }
    }

    private static boolean overflows(long left, char operator, long right, long result) {
        switch (operator) {
            case '+': return ((left ^ result) & (right ^ result)) < 0;
            case '-': return ((left ^ right) & (left ^ result)) < 0;
            case '*': return left != 0 && (result / left != right || left == -1 && right == Long.MIN_VALUE);
            case '/': return left == Long.MIN_VALUE && right == -1;
            default: return false;
        }
    }

    /** The right side of a compound assignment to a variable whose values run from min to max. */
    public static int intOperand(long earlier, char operator, int right, long min, long max, String site) {
        if (right == 0) return right;
        if (operator == '<') narrowed((int) earlier << right, min, max, site);
        else if (operator == '>') narrowed((int) earlier >>> right, min, max, site);
        else narrowed(ints((int) earlier, operator, right, site), min, max, site);
        return right;
    }

    public static long longOperand(long earlier, char operator, long right, long min, long max, String site) {
        if (right != 0) narrowed(longs(earlier, operator, right, site), min, max, site);
        return right;
    }

    /** After an increment or a decrement, which has wrapped if it has reached the other end. */
    public static boolean stepped(long now, long otherEnd, boolean isNarrow, String site) {
        if (now != otherEnd) return true;
        fail(isNarrow ? "ArithmeticCastRange" : "ArithmeticOperationRange", isNarrow ? LOSSY_CAST : OUT_OF_RANGE, site);
        return false;
    }

    public static int negatable(int value, String site) {
        if (value == Integer.MIN_VALUE) fail("ArithmeticOperationRange", OUT_OF_RANGE, site);
        return value;
    }

    public static long negatable(long value, String site) {
        if (value == Long.MIN_VALUE) fail("ArithmeticOperationRange", OUT_OF_RANGE, site);
        return value;
    }

    public static long narrowed(long value, long min, long max, String site) {
        if (value < min || value > max) fail("ArithmeticCastRange", LOSSY_CAST, site);
        return value;
    }

    public static int distance(long value, int width, String site) {
        if (value < 0 || value >= width) fail("PossiblyLargeShift", LARGE_SHIFT, site);
        return (int) value;
    }

    // What the JVM is about to throw for

    public static int divisor(int value, String site) {
        return (int) divisor((long) value, site);
    }

    public static long divisor(long value, String site) {
        if (value == 0) fail("PossiblyDivideByZero", "Division by zero", site);
        return value;
    }

    public static int size(int value, String site) {
        if (value < 0) fail("PossiblyNegativeSize", "attempt to create an array with negative size", site);
        return value;
    }

    public static <T> T nonNull(T value, String kind, String message, String site) {
        if (value == null) fail(kind, message, site);
        return value;
    }

    public static <T> T castable(T value, Type type, String site) {
        if (value != null && !type.isInstance(value)) fail("PossiblyBadCast", Evaluation.badCast(value, type), site);
        return value;
    }

    public static boolean asserted(boolean holds, String site) {
        if (!holds) fail("Assert", "assertion is false", site);
        return holds;
    }

    public static int index(Object array, int index, String site) {
        if (array == null) return index;
        if (index < 0) fail("PossiblyNegativeIndex", Evaluation.NEGATIVE_INDEX, site);
        else if (index >= Array.getLength(array)) fail("PossiblyTooLargeIndex", Evaluation.LARGE_INDEX, site);
        return index;
    }

    // Values that a later part of the same expression needs

    public static <T> T hold(T value, String site) {
        ThreadState.current().hold(value, site);
        return value;
    }

    public static boolean hold(boolean value, String site) { return hold((Boolean) value, site); }
    public static byte hold(byte value, String site) { return hold((Byte) value, site); }
    public static short hold(short value, String site) { return hold((Short) value, site); }
    public static char hold(char value, String site) { return hold((Character) value, site); }
    public static int hold(int value, String site) { return hold((Integer) value, site); }
    public static long hold(long value, String site) { return hold((Long) value, site); }
    public static float hold(float value, String site) { return hold((Float) value, site); }
    public static double hold(double value, String site) { return hold((Double) value, site); }

    public static Object take(String site) {
        return ThreadState.current().take(site);
    }

    public static Object held(String site) {
        ThreadState state = ThreadState.current();
        return state.held[state.find(site)];
    }

    public static int takeIndex(int index, String site) {
        return index(take(site), index, site);
    }

    public static int holdIndex(int index, boolean isChecked, String site) {
        ThreadState state = ThreadState.current();
        int at = state.find(site);
        state.heldIndex[at] = index;
        return isChecked ? index(state.held[at], index, site) : index;
    }

    public static long heldElement(String site) {
        ThreadState state = ThreadState.current();
        int at = state.find(site);
        return Numbers.asLong(Array.get(state.held[at], state.heldIndex[at]));
    }

    public static long heldField(Member field, String site) {
        return Numbers.asLong(field.get(held(site)));
    }

    // Frames

    public static boolean wroteElement(String name, String site) {
        ThreadState state = ThreadState.current();
        int index = state.heldIndex[state.find(site)];
        return wroteElement(state.take(site), index, name, site);
    }

    public static boolean wroteElement(Object array, long index, String name, String site) {
        ThreadState state = ThreadState.current();
        return state.suspensions > 0 || Frame.check(state, array, null, index, site, name);
    }

    public static boolean wroteField(Object target, String field, String name, String site) {
        ThreadState state = ThreadState.current();
        return state.suspensions > 0 || Frame.check(state, target, field, 0, site, name);
    }

    /** A library's object that the call is about to change. */
    public static <T> T changing(T container, String name, String site) {
        if (container != null && container.getClass().getClassLoader() == null) {
            wroteField(container, Frame.CONTENTS, name, site);
        }
        return container;
    }

    public static <T> T born(T object) {
        ThreadState state = ThreadState.current();
        if (state.births != null && object != null) state.births.put(object, state.clock);
        return object;
    }

    /** An array, and the arrays in it down to a depth. */
    public static <T> T born(T array, int depth) {
        if (depth > 1 && ThreadState.current().births != null) for (Object row : (Object[]) array) born(row, depth - 1);
        return born(array);
    }

    // Ptolemy

    /** Tells javac that an announcement may throw it. */
    public static <X extends Throwable> void mayThrow() throws X {}

    public static <T> T register(T handler) {
        Handlers.register(handler);
        return handler;
    }

    public static <T> T unregister(T handler) {
        Handlers.unregister(handler);
        return handler;
    }
}
