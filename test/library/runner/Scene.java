import java.util.*;

/** The objects of one trial, and what is known of how they were made. */
class Scene {
    private static final Set<Class<?>> COMPARED_BY_VALUE =
        Set.of(String.class, Boolean.class, Byte.class, Short.class, Character.class, Integer.class, Long.class);
    private static final Set<String> VIEWS = Set.of("keySet", "values", "entrySet", "subList");

    final Containers containers = new Containers();
    final List<Object> objects = new ArrayList<>();
    final Map<Object, Cursor> cursors = new IdentityHashMap<>();
    final Map<Object, String> scannedTexts = new IdentityHashMap<>();
    final Map<Object, Sighting> entries = new IdentityHashMap<>();
    /** Stands for the program's own fields. Each function that is passed to the library writes it. */
    final int[] callbacks = add(new int[1]);
    private final Map<Object, Object> keys = new HashMap<>();

    /** An entry as it was obtained, and the revision of its map then. */
    record Sighting(Object key, Object value, long revision) {}

    boolean has(Object object) {
        for (Object each : objects) if (each == object) return true;
        return false;
    }

    <T> T add(T object) {
        if (object == null || has(object)) return object;
        objects.add(object);
        if (Containers.isContainer(object)) {
            add(containers.originOf(object));
            add(containers.storeOf(object));
        }
        if (object instanceof Object[] array) for (Object each : array) add(each);
        return object;
    }

    /** Takes note of a call that returned. */
    void follow(Object self, String name, Object[] args, Object result) {
        if (cursors.containsKey(self)) cursors.get(self).follow(name);
        if (result instanceof Iterator && self instanceof Collection<?> source && (name.equals("iterator") || name.equals("listIterator"))
                && containers.keepsToJavadoc(source)) {
            cursors.put(result, new Cursor(containers, source, args.length == 0 ? 0 : ((Number) args[0]).intValue()));
        }
        if (VIEWS.contains(name) && Containers.isContainer(result) && !has(containers.storeOf(result))
                && Containers.isUnmodifiable(containers.storeOf(self))) {
            containers.lentStores.put(containers.storeOf(result), self);
        }
        if (result instanceof Map.Entry<?, ?> entry && self instanceof Map) sight(entry, entry);
        if (name.equals("new") && args.length == 0 && Containers.isSorted(result)) containers.keyClasses.put(result, Integer.class);
        if (name.equals("new") && result instanceof Scanner && args[0] instanceof String text) scannedTexts.put(result, text);
        add(result);
    }

    void sight(Map.Entry<?, ?> entry, Object store) {
        if (store != entry) containers.lentStores.putIfAbsent(entry, store);
        entries.putIfAbsent(entry, new Sighting(entry.getKey(), entry.getValue(), containers.revisionOf(store)));
    }

    static boolean isPlain(Object object) {
        return object == null || object.getClass() == Object.class || object instanceof Enum || COMPARED_BY_VALUE.contains(object.getClass());
    }

    /** One object for all the equal strings or boxes. Any other object is its own key. */
    Object keyOf(Object object) {
        return object != null && COMPARED_BY_VALUE.contains(object.getClass()) ? keys.computeIfAbsent(object, first -> first) : object;
    }
}
