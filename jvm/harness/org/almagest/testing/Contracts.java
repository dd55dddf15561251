package org.almagest.testing;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jmlspecs.runtime.Supervision;
import org.jmlspecs.runtime.Violation;

/** Makes the contracts of classes from {@code almagest compile} the oracle of a test. Written by Almagest. */
public final class Contracts {
    public interface Call {
        void run() throws Throwable;
    }

    private static final Map<Field, Object> STATICS = new LinkedHashMap<>();

    private Contracts() {}

    /**
     * Fails if the call violates a check, or throws an exception of none of the allowed classes. If the method does
     * not have to take this input, the test is skipped.
     */
    public static void check(Class<?> tested, Call call, Class<?>... allowed) throws Throwable {
        requireChecks(tested);
        List<Violation> violations = new CopyOnWriteArrayList<>();
        Error stop = new Error("a check failed");
        Supervision.listen(violation -> {
            violations.add(violation);
            throw stop;
        });
        try {
            call.run();
        } catch (Throwable thrown) {
            boolean isAllowed = !violations.isEmpty();
            for (Class<?> each : allowed) isAllowed |= each.isInstance(thrown);
            if (!isAllowed) throw thrown;
        } finally {
            Supervision.listen(null);
        }
        if (violations.isEmpty()) return;
        Violation first = violations.get(0);
        if (!first.isEntry) throw new AssertionError(first.toString());
        throw (Throwable) Class.forName("org.opentest4j.TestAbortedException")
                .getConstructor(String.class)
                .newInstance("the method does not take this input: " + first);
    }

    /** Against unchecked classes, every test would pass. */
    private static void requireChecks(Class<?> tested) {
        try {
            Class.forName(tested.getName() + "$$Jml", false, tested.getClassLoader());
        } catch (ClassNotFoundException unchecked) {
            throw new AssertionError(tested.getName() + " has no checks: compile it with almagest compile");
        }
    }

    /** Notes what the static fields of these classes hold, for {@link #restore}. */
    public static void preserveStatics(Class<?>... owners) throws ReflectiveOperationException {
        for (Class<?> owner : owners) {
            for (Field field : owner.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) || Modifier.isFinal(field.getModifiers())) continue;
                field.setAccessible(true);
                STATICS.put(field, field.get(null));
            }
        }
    }

    /** Puts the preserved static fields back, and forgets the registered handlers. */
    public static void restore() throws ReflectiveOperationException {
        for (Map.Entry<Field, Object> each : STATICS.entrySet()) each.getKey().set(null, each.getValue());
        STATICS.clear();
        Supervision.reset();
    }
}
