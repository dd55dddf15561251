package org.jmlspecs.runtime;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A copy of part of the heap, for an {@code \old} expression whose variables get their values only later, as in
 * {@code \forall int i; …; a[i] == \old(a[i])}. The expression runs on the copies, so its calls work as usual.
 */
public final class Snapshot {
    private final Map<Object, Object> copies = new IdentityHashMap<>();
    private final Map<Object, Object> originals = new IdentityHashMap<>();
    private final List<Object> order = new ArrayList<>();
    private final Set<Object> shared = Collections.newSetFromMap(new IdentityHashMap<>());
    private List<Object> next = new ArrayList<>();

    /** Copies what is fewer than {@code depth} references away from the roots. */
    public Snapshot(int depth, Cell... roots) {
        for (Cell root : roots) if (!(root.peek() instanceof Unevaluable)) reach(root.peek());
        try {
            for (int level = 0; level < depth && !next.isEmpty(); level++) {
                List<Object> current = next;
                next = new ArrayList<>();
                for (Object each : current) start(each, level + 1 < depth);
            }
            // A hash table asks its keys for their state, so containers are filled last, the deepest first.
            for (Object each : order) if (!isContainer(each)) fill(each, copies.get(each));
            for (int i = order.size() - 1; i >= 0; i--) if (isContainer(order.get(i))) refill(order.get(i));
        } catch (ReflectiveOperationException | RuntimeException uncopyable) {
            throw new Unevaluable.Unknown("the earlier state could not be copied: " + uncopyable);
        }
        Evaluation.spend(order.size());
    }

    public Object copyOf(Object object) {
        if (object instanceof Values.Mathematical) return ((Values.Mathematical) object).mapped(this::copyOf);
        return copies.getOrDefault(object, object);
    }

    /** For an object whose state the expression reads. */
    public Object knownCopyOf(Object object) {
        if (object == null || Values.isValue(object) || copies.containsKey(object) || shared.contains(object)) return copyOf(object);
        throw new Unevaluable.Unknown("it reads the earlier state of an object that was not within reach then");
    }

    public Object originalOf(Object object) {
        if (object instanceof Values.Mathematical) return ((Values.Mathematical) object).mapped(this::originalOf);
        return originals.getOrDefault(object, object);
    }

    private Object reach(Object object) {
        if (object instanceof Values.Mathematical) ((Values.Mathematical) object).mapped(this::reach);
        else if (object != null && !Values.isValue(object)) next.add(object);
        return object;
    }

    private static boolean isContainer(Object object) {
        return object.getClass().getClassLoader() == null && (object instanceof Collection || object instanceof Map);
    }

    private void start(Object object, boolean goesOn) throws ReflectiveOperationException {
        if (copies.containsKey(object) || shared.contains(object)) return;
        Object copy = shellOf(object);
        if (copy == null) shared.add(object);
        else {
            copies.put(object, copy);
            originals.put(copy, object);
            order.add(object);
        }
        if (!goesOn) return;
        if (object instanceof Object[] || isContainer(object)) {
            for (Object each : Evaluation.membersOf(object)) reach(each);
            if (object instanceof Map) for (Object each : ((Map<?, ?>) object).values()) reach(each);
        } else if (copy != null) for (Field field : fieldsOf(object)) reach(field.get(object));
        Map<String, Cell> ghosts = Ghosts.of(object);
        if (ghosts != null) for (Cell cell : ghosts.values()) reach(cell.peek());
    }

    /** Null for an object that is taken not to change. */
    private static Object shellOf(Object object) throws ReflectiveOperationException {
        Class<?> type = object.getClass();
        if (type.isArray()) return Evaluation.copy(object);
        if (object instanceof StringBuilder) return new StringBuilder((StringBuilder) object);
        if (isContainer(object)) return emptyLike(object);
        if (type.getClassLoader() == null || type.isSynthetic() || object instanceof Enum) return null;
        Class<?> base = type;
        while (base.getClassLoader() != null) base = base.getSuperclass();
        if (base.getName().equals("java.lang.Record") || object instanceof Throwable) return null;
        if (base != Object.class && !Modifier.isAbstract(base.getModifiers())) {
            throw new Unevaluable.Unknown("the earlier state of a " + base.getName() + " cannot be copied");
        }
        return Blanks.ALLOCATE.invoke(Blanks.UNSAFE, type);
    }

    private static Object emptyLike(Object container) throws ReflectiveOperationException {
        if (container instanceof SortedMap) return new TreeMap<>(((SortedMap<?, ?>) container).comparator());
        if (container instanceof SortedSet) return new TreeSet<>(((SortedSet<?>) container).comparator());
        if (container instanceof IdentityHashMap) return new IdentityHashMap<>();
        if (container instanceof java.util.PriorityQueue) {
            return new java.util.PriorityQueue<>(((java.util.PriorityQueue<?>) container).comparator());
        }
        try {
            return container.getClass().getConstructor().newInstance();
        } catch (NoSuchMethodException | IllegalAccessException view) {
            if (container instanceof Map) return new LinkedHashMap<>();
            if (container instanceof Set) return new LinkedHashSet<>();
            return container instanceof java.util.Queue ? new ArrayDeque<>() : new ArrayList<>();
        }
    }

    private static List<Field> fieldsOf(Object object) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> type = object.getClass(); type.getClassLoader() != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers())) continue;
                field.setAccessible(true);
                fields.add(field);
            }
        }
        return fields;
    }

    private void fill(Object object, Object copy) throws IllegalAccessException {
        if (copy instanceof Object[]) {
            Object[] elements = (Object[]) copy;
            for (int i = 0; i < elements.length; i++) elements[i] = copyOf(elements[i]);
        } else for (Field field : fieldsOf(object)) field.set(copy, copyOf(field.get(object)));
        Map<String, Cell> ghosts = Ghosts.of(object);
        if (ghosts != null) ghosts.forEach((name, cell) -> Ghosts.cell(copy, name, copyOf(cell.peek())));
    }

    @SuppressWarnings("unchecked")
    private void refill(Object container) {
        Object copy = copies.get(container);
        if (container instanceof Map) {
            ((Map<?, ?>) container).forEach((key, value) -> ((Map<Object, Object>) copy).put(copyOf(key), copyOf(value)));
        } else for (Object each : (Collection<?>) container) ((Collection<Object>) copy).add(copyOf(each));
    }

    /** Makes an object without running a constructor. */
    private static final class Blanks {
        static final Object UNSAFE;
        static final Method ALLOCATE;

        static {
            try {
                Class<?> unsafe = Class.forName("sun.misc.Unsafe");
                UNSAFE = Member.read(unsafe.getDeclaredField("theUnsafe"), null);
                ALLOCATE = unsafe.getMethod("allocateInstance", Class.class);
            } catch (ReflectiveOperationException absent) {
                throw new ExceptionInInitializerError(absent);
            }
        }
    }
}
