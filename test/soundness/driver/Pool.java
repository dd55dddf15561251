import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.jmlspecs.runtime.Supervision;

/** A few objects, arrays and registered handlers. They are few, so that arguments are often aliases. */
final class Pool {
    private static final long[] EDGES = {
        10, 32, 64, 100, 128, 256, 1000, 32768, 46341, 65536,
        1L << 30, 1L << 31, 1L << 31, 1L << 31, 1L << 32, 1L << 62, 1L << 63
    };
    private static final double[] FRACTIONS = {
        0.0, -0.0, 0.1, -1.5, 3e9, 1e30, 16777217, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
    };

    final Class<?> base;
    final List<Field> fields = new ArrayList<>();
    private final Random random;
    /** The verifier has been told that integers have no bounds, which is true only of small ones. */
    private final boolean isSmall;
    private final List<Object> objects = new ArrayList<>();
    private final List<int[]> arrays = new ArrayList<>();

    Pool(ClassLoader loader, String packageName, Random random) throws Exception {
        this.random = random;
        isSmall = packageName.startsWith("small");
        List<Class<?>> classes = classesOf(loader, packageName, "A", "B");
        List<Class<?>> handlers = classesOf(loader, packageName, "H1", "H2");
        base = classes.get(0);
        for (Field each : base.getDeclaredFields()) if (!each.getName().contains("$")) fields.add(each);
        fields.sort(Comparator.comparing(Field::getName));
        fields.forEach(field -> field.setAccessible(true));
        for (int i = 0; i < 3; i++) objects.add(instanceOf(pick(classes)));
        for (int i = 0; i < 3; i++) arrays.add(new int[random.nextInt(5)]);
        for (int i = handlers.isEmpty() ? 0 : random.nextInt(4); i > 0; i--) instanceOf(pick(handlers));
        for (int i = 0; i < 4; i++) stir();
    }

    private static List<Class<?>> classesOf(ClassLoader loader, String packageName, String... names) throws Exception {
        List<Class<?>> found = new ArrayList<>();
        for (String name : names) {
            if (loader.getResource(packageName + "/" + name + ".class") == null) continue;
            found.add(loader.loadClass(packageName + "." + name));
        }
        return found;
    }

    private static Object instanceOf(Class<?> type) throws Exception {
        Constructor<?> constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    Object object() {
        return pick(objects);
    }

    Object value(Class<?> type) throws Exception {
        if (!type.isPrimitive() && random.nextInt(10) == 0) return null;
        if (type == base) return object();
        // Never an object's own array: the verifier trusts outside code not to share one that an invariant reads.
        if (type == int[].class) return pick(arrays);
        long edge = EDGES[random.nextInt(EDGES.length)] * (random.nextBoolean() ? 1 : -1) + random.nextInt(3) - 1;
        long whole = isSmall || random.nextInt(10) < 7 ? random.nextInt(9) - 3 : edge;
        double real = random.nextBoolean() ? whole : FRACTIONS[random.nextInt(FRACTIONS.length)];
        if (type == byte.class) return (byte) whole;
        if (type == short.class) return (short) whole;
        if (type == char.class) return (char) whole;
        if (type == int.class) return (int) whole;
        if (type == long.class) return whole;
        if (type == float.class) return (float) real;
        return real;
    }

    /** Changes some state from outside, where that breaks no invariant. An object keeps its own array. */
    void stir() throws Exception {
        Object target = object();
        for (Field field : fields) {
            if (field.getType().isArray() || random.nextBoolean()) continue;
            Object old = field.get(target);
            field.set(target, value(field.getType()));
            if (!isInOrder()) field.set(target, old);
        }
        int[] array = pick(arrays);
        if (array.length == 0) return;
        int index = random.nextInt(array.length);
        int old = array[index];
        array[index] = (Integer) value(int.class);
        if (!isInOrder()) array[index] = old;
    }

    /** Whether the invariants hold of all the objects that can be reached. */
    boolean isInOrder() throws Exception {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Object> pending = new ArrayList<>(objects);
        while (!pending.isEmpty()) {
            Object each = pending.remove(pending.size() - 1);
            if (each == null || !seen.add(each)) continue;
            if (!Supervision.invariantsHold(each)) return false;
            for (Field field : fields) if (field.getType() == base) pending.add(field.get(each));
        }
        return Supervision.staticInvariantsHold(base);
    }

    static boolean isStatic(Field field) {
        return Modifier.isStatic(field.getModifiers());
    }
}
