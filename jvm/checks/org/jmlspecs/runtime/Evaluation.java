package org.jmlspecs.runtime;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What compiled specifications call. An operation with no value throws {@link Unevaluable.Undefined}. */
public final class Evaluation {
    static final String NEGATIVE_INDEX = "the array index is negative";
    static final String LARGE_INDEX = "the array index is too large";
    private static final String BECAUSE_OF = "expression is undefined because of ";
    private static final String IN_JML = " within a JML expression";

    private static final ClassValue<Boolean> HAS_LOCKED_METHODS = new ClassValue<Boolean>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                for (Method method : each.getDeclaredMethods()) if (Modifier.isSynchronized(method.getModifiers())) return true;
            }
            return false;
        }
    };

    private Evaluation() {}

    /** Whether checks are on. If so they are now off, and {@link #resume} must follow. */
    public static boolean suspend() {
        ThreadState state = ThreadState.current();
        if (state.suspensions > 0) return false;
        state.suspensions++;
        return true;
    }

    /** For ghost code, which runs whether checks are on or not. */
    public static void suspendAnyway() {
        ThreadState.current().suspensions++;
    }

    public static void resume() {
        ThreadState.current().suspensions--;
    }

    public static void violated(String kind, String message, String site) {
        Reporting.report(kind, message, Site.parse(site));
    }

    /** A clause, named by {@code what}, gave no answer. */
    public static void failed(Error problem, String what, String site) {
        Unevaluable cause = Unevaluable.of(problem);
        if (cause instanceof Unevaluable.Unknown) {
            Reporting.note((Unevaluable.Unknown) cause, site);
            return;
        }
        Unevaluable.Undefined undefined = (Unevaluable.Undefined) cause;
        String words = undefined.words.replace("\3", what);
        Reporting.report(undefined.kind, words, Site.parse(undefined.site == null ? site : undefined.site));
    }

    /** A ghost variable could not be given its value, and has none from now on. */
    public static void spoil(Cell cell, Error problem, String site) {
        Unevaluable cause = Unevaluable.of(problem);
        if (cell != null) cell.fail(cause instanceof Unevaluable.Unknown ? cause : Unevaluable.Unknown.LISTED);
        if (ThreadState.current().suspensions == 1) failed(cause, "expression", site);
    }

    public static void show(String label, Object value) {
        if (Reporting.listener == null) System.out.println("LABEL " + label + " = " + value);
    }

    /** Another thread may be in the middle of one of its synchronized methods. */
    public static boolean mayBeBusy(Object object) {
        return !ThreadState.isAlone() && HAS_LOCKED_METHODS.get(object.getClass()) && !Thread.holdsLock(object);
    }

    public static void spend(long steps) {
        ThreadState.current().spend(steps);
    }

    // What has no value

    public static <T> T unknown() {
        throw Unevaluable.Unknown.LISTED;
    }

    /** For a gap that shows only at run time. */
    public static <T> T lacking(String reason) {
        throw new Unevaluable.Unknown(reason);
    }

    /** Marks a saved value whose expression holds something that cannot be executed. */
    public static Object unknownOr(Object value) {
        return value;
    }

    public static Object orUnknown(Object value) {
        return value != null ? value : lacking("it depends on a null that the contract leaves open");
    }

    public static Object orZero(Object value, Object zero) {
        return value != null ? value : zero;
    }

    public static boolean discard(Object value) {
        return true;
    }

    public static boolean isSubtype(Object type, Object ancestor) {
        return ((Class<?>) orUnknown(ancestor)).isAssignableFrom((Class<?>) orUnknown(type));
    }

    public static boolean isUndefined(Error problem) {
        return problem instanceof Unevaluable.Undefined;
    }

    /** Its static invariants are not due yet. */
    public static boolean isInitializing(Type type) {
        return Callers.isInitializing(type.get().getName());
    }

    public static Unevaluable undefinedCall(String site) {
        String words = "a method called in a JML expression is undefined because its precondition is false";
        return new Unevaluable.Undefined("UndefinedPrecondition", words, site);
    }

    public static Unevaluable thrown(Object exception, String site) {
        String words = "undefined \3 - exception thrown: " + exception.getClass().getName();
        return new Unevaluable.Undefined("UndefinedPrecondition", words, site);
    }

    public static Unevaluable noChoice(String site) {
        return new Unevaluable.Undefined("UndefinedChoose", "no value meets the condition of \\choose", site);
    }

    public static Object present(Object value, String site) {
        if (value != null) return value;
        throw new Unevaluable.Undefined("UndefinedNullDeReference", "A null object is dereferenced" + IN_JML, site);
    }

    public static Object unboxable(Object value, String site) {
        if (value != null) return value;
        throw new Unevaluable.Undefined("UndefinedNullUnbox", "Attempt to unbox a null object" + IN_JML, site);
    }

    static String badCast(Object value, Type type) {
        return "A cast is invalid - from " + value.getClass().getTypeName() + " to " + type.get().getTypeName();
    }

    public static Object cast(Object value, Type type, String site) {
        if (value == null || type.isInstance(value)) return value;
        throw new Unevaluable.Undefined("UndefinedBadCast", badCast(value, type), site);
    }

    // Arrays

    public static long length(Object array, String site) {
        return Array.getLength(present(array, site));
    }

    private static int inBounds(Object array, long index, String site) {
        long length = length(array, site);
        if (index < 0) throw new Unevaluable.Undefined("UndefinedNegativeIndex", BECAUSE_OF + "a negative array index", site);
        if (index >= length) {
            throw new Unevaluable.Undefined("UndefinedTooLargeIndex", BECAUSE_OF + "an array index that is too large", site);
        }
        return (int) index;
    }

    public static Object element(Object array, long index, String site) {
        int at = inBounds(array, index, site);
        return array instanceof Object[] ? ((Object[]) array)[at] : Array.get(array, at);
    }

    public static long longElement(Object array, long index, String site) {
        int at = inBounds(array, index, site);
        return array instanceof int[] ? ((int[]) array)[at] : Array.getLong(array, at);
    }

    public static void store(Object array, long index, Object value, String site) {
        Array.set(array, inBounds(array, index, site), value);
    }

    public static Object newArray(Type component, long[] lengths, String site) {
        int[] sizes = new int[lengths.length];
        for (int i = 0; i < sizes.length; i++) {
            String words = "attempt to create an array with negative size" + IN_JML;
            if (lengths[i] < 0) throw new Unevaluable.Undefined("UndefinedNegativeSize", words, site);
            sizes[i] = (int) Numbers.fitted(lengths[i], 0, Integer.MAX_VALUE);
        }
        return CodeChecks.born(Array.newInstance(component.get(), sizes), sizes.length);
    }

    public static Object arrayOf(Type component, Object[] elements) {
        Object array = Array.newInstance(component.get(), elements.length);
        for (int i = 0; i < elements.length; i++) Array.set(array, i, elements[i]);
        return CodeChecks.born(array);
    }

    public static Object copy(Object array) {
        int length = Array.getLength(array);
        Object copy = Array.newInstance(array.getClass().getComponentType(), length);
        System.arraycopy(array, 0, copy, 0, length);
        return copy;
    }

    /** Down to {@code levels} levels of arrays. */
    public static boolean hasNoNull(Object container, int levels) {
        if (container == null) return false;
        if (levels == 0 || !(container instanceof Object[] || container instanceof Iterable)) return true;
        for (Object each : membersOf(container)) if (!hasNoNull(each, levels - 1)) return false;
        return true;
    }

    /** The elements of an array or a collection, or the keys of a map, as they are now. */
    public static List<Object> membersOf(Object container) {
        if (container instanceof Object[]) return Arrays.asList((Object[]) container);
        if (container instanceof Values.Mathematical) return ((Values.Mathematical) container).members();
        List<Object> members = new ArrayList<>();
        if (container.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(container); i++) members.add(Array.get(container, i));
            return members;
        }
        try {
            Object source = container instanceof Map ? ((Map<?, ?>) container).keySet() : container;
            for (Object each : (Iterable<?>) source) members.add(each);
        } catch (RuntimeException stale) {
            throw new Unevaluable.Unknown("going through a collection threw " + stale.getClass().getName());
        }
        spend(members.size());
        return members;
    }

    public static Object theElements(Object iterable) {
        return Seq.of(membersOf(iterable).toArray());
    }

    public static Object theMappings(Object map) {
        return Table.ofMap(map);
    }

    // Ghost fields

    public static Cell ghost(Object target, Type owner, String name, Object initial) {
        return Ghosts.cell(target, owner.get().getName() + "." + name, initial);
    }

    /** Initialises the class, as reading any other static field would. */
    public static Cell staticGhost(Type owner, String name, Object initial) {
        try {
            Class.forName(owner.get().getName(), true, owner.get().getClassLoader());
        } catch (ClassNotFoundException impossible) {
            throw new AssertionError(impossible);
        }
        return ghost(owner.get(), owner, name, initial);
    }
}
