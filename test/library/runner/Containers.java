import java.util.*;
import java.util.regex.Pattern;

/**
 * What kind of thing a real collection or map is, in the terms of `Models`. Where the verifier goes by the class, so does
 * this. What it leaves to the contracts is read off the object, and not taken from them.
 */
class Containers {
    private static final List<Class<?>> STANDARD =
        List.of(ArrayList.class, LinkedList.class, Vector.class, ArrayDeque.class, HashSet.class, HashMap.class);
    private static final Pattern UNMODIFIABLE =
        Pattern.compile("java\\.util\\.(ImmutableCollections\\$(List|Set|Map)|Collections\\$(Unmodifiable|Empty|Singleton|Copies))[^$]*(\\$Unmodifiable.*)?");
    /** The fields in which the JDK's views keep what they show. */
    private static final List<String> BACKING = List.of("root", "c", "m", "this$0", "base", "list");

    /** The class of the keys of each tree that was made with no argument, for strings or integral boxes. */
    final Map<Object, Class<?>> keyClasses = new IdentityHashMap<>();
    /** Lists whose array the program can reach. */
    final Set<Object> exposed = Collections.newSetFromMap(new IdentityHashMap<>());
    /** The store of an object that has no link to it: an entry, or a copy that serves as a view of what cannot change. */
    final Map<Object, Object> lentStores = new IdentityHashMap<>();
    private final Map<Object, Revision> revisions = new IdentityHashMap<>();

    static boolean isContainer(Object object) { return object instanceof Collection || object instanceof Map; }
    static boolean isUsers(Object object) { return !object.getClass().getName().startsWith("java."); }
    static boolean isSorted(Object c) { return c instanceof TreeSet || c instanceof TreeMap || c instanceof PriorityQueue; }
    static boolean isUnmodifiable(Object c) { return c != null && UNMODIFIABLE.matcher(c.getClass().getName()).matches(); }
    static boolean isInAccessOrder(Object c) { return c instanceof LinkedHashMap && (Boolean) Internals.read(c, "accessOrder"); }
    static boolean isFixedSize(Object c) { return c.getClass().getName().equals("java.util.Arrays$ArrayList"); }

    boolean isStandard(Object c) {
        if (c == null || isUsers(c) || c instanceof LinkedList && c.getClass() != LinkedList.class) return false;
        for (Class<?> type : STANDARD) if (type.isInstance(c)) return true;
        return keyClasses.containsKey(c);
    }

    /** What a view shows, or null for any other object. */
    private Object behind(Object c) {
        if (!isContainer(c) || isStandard(c) || isSorted(c) || isUsers(c)) return null;
        for (String name : BACKING) if (isContainer(Internals.read(c, name))) return Internals.read(c, name);
        return null;
    }

    Object storeOf(Object c) {
        Object next = lentStores.containsKey(c) ? lentStores.get(c) : behind(c);
        return next == null ? c : storeOf(next);
    }

    Object originOf(Object c) {
        // The entries of an unmodifiable map are wrappers, and so not those of what it shows.
        boolean isWrapper = isUnmodifiable(c) && behind(c) != null && !c.getClass().getName().endsWith("EntrySet");
        return isWrapper ? originOf(behind(c)) : c;
    }

    boolean isKeyView(Object c) {
        return c instanceof Set && behind(c) instanceof Map<?, ?> map && isStandard(map) && keepsToJavadoc(map) && map.keySet() == c;
    }

    boolean isContained(Object c) { return !isUsers(c) && !isUsers(storeOf(c)) && !exposed.contains(storeOf(c)); }

    /** Regular, unless it is a stale view. */
    boolean keepsToJavadoc(Object c) {
        Object store = storeOf(c);
        return isContained(c) && !(store instanceof IdentityHashMap) && !isInAccessOrder(store)
            && (!isSorted(store) || keyClasses.containsKey(store));
    }

    boolean canOrder(Object c, Object element) {
        return !isSorted(storeOf(c)) || element != null && element.getClass() == keyClasses.get(storeOf(c));
    }

    long revisionOf(Object store) { return revisions.computeIfAbsent(store, Revision::new).now(); }
}
