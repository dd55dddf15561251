package org.jmlspecs.runtime;

import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Callable;

/** For a program that runs checked code on inputs of its own making. */
public final class Supervision {
    public interface Listener {
        /** Gets each violation once, in place of its report. Throwing an {@link Error} ends the run. */
        void violated(Violation violation);

        /** The clause could not be evaluated. The reason is null if the compiler has listed it. */
        default void notChecked(Place clause, String reason) {}

        /** No case of a method's contract is known to apply, but one that cannot be evaluated may. */
        default void mayNotApply(Place method, boolean isEntry) {}
    }

    /** The thread has used up its budget. */
    public static final class OutOfSteps extends Error {
        private static final long serialVersionUID = 1;

        OutOfSteps() {
            super("the budget of steps is spent", null, false, false);
        }
    }

    private Supervision() {}

    /** Null brings the usual reports back. */
    public static void listen(Listener listener) {
        Reporting.listener = listener;
    }

    /** Ghost code still runs. */
    public static <T> T unchecked(Callable<T> work) throws Exception {
        ThreadState state = ThreadState.current();
        state.suspensions++;
        try {
            return work.call();
        } finally {
            state.suspensions--;
        }
    }

    /** Forgets this thread's unfinished calls and its budget, and every registered handler. */
    public static void reset() {
        ThreadState.forget();
        Handlers.clear();
    }

    /**
     * Gives this thread a budget. A step is a checked call, a value of a quantified variable, or, in code that was
     * compiled to count them, an iteration of a loop.
     */
    public static void allowSteps(long steps) {
        ThreadState.current().steps = steps;
    }

    /** The target of a static field is null. An integer may be any box or a BigInteger. */
    public static void setGhost(Object target, Class<?> owner, String field, Object value) {
        setGhostReference(target, owner, field, Numbers.isIntegral(value) ? Numbers.big(value) : value);
    }

    /** For a field of a reference type, which keeps a box as it is. */
    public static void setGhostReference(Object target, Class<?> owner, String field, Object value) {
        Ghosts.cell(target == null ? owner : target, owner.getName() + "." + field, null).set(value);
    }

    /** As Ptolemy's {@code register}. */
    public static void register(Object handler) {
        Handlers.register(handler);
    }

    /** Whether its non-null fields are set and its invariants hold, as far as they can be evaluated. */
    public static boolean invariantsHold(Object object) {
        Set<Class<?>> checks = new LinkedHashSet<>();
        for (Class<?> type : Type.ancestorsOf(object.getClass())) checks.add(checksOf(type));
        for (Class<?> each : checks) if (!ask(each, object)) return false;
        return true;
    }

    /** The same for the static state of the top-level class around this one, and of all the classes inside it. */
    public static boolean staticInvariantsHold(Class<?> type) {
        return ask(checksOf(type), null);
    }

    private static Class<?> checksOf(Class<?> type) {
        return type.getClassLoader() == null ? null : Callers.checksOf(type.getName(), type.getClassLoader());
    }

    private static boolean ask(Class<?> checks, Object object) {
        if (checks == null) return true;
        ThreadState state = ThreadState.current();
        state.suspensions++;
        try {
            Method method = checks.getDeclaredMethod("isInOrder", Object.class);
            method.setAccessible(true);
            return (Boolean) Member.call(method, null, new Object[] {object}, null);
        } catch (NoSuchMethodException hasNone) {
            return true;
        } catch (Unevaluable.Undefined undefined) {
            return false;
        } finally {
            state.suspensions--;
        }
    }
}
