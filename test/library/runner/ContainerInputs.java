import java.lang.reflect.Array;
import java.util.*;
import java.util.function.Supplier;

/** Makes collections, maps, their views, entries and iterators, of every kind that the contracts tell apart. */
class ContainerInputs {
    private final Scene scene;
    private final Scalars scalars;
    private final Elements elements;

    /** A collection of the program's own, of which nothing is promised. */
    private static class Own extends AbstractList<Object> {
        final Object[] items;

        Own(Object[] items) { this.items = items; }
        @Override public int size() { return items.length; }
        @Override public Object get(int index) { return items[index]; }

        @Override public Object set(int index, Object item) {
            items[index] = item;
            return null;
        }
    }

    ContainerInputs(Scene scene, Scalars scalars, Elements elements) {
        this.scene = scene;
        this.scalars = scalars;
        this.elements = elements;
    }

    /** Null if none of that type turned up. */
    Object of(Class<?> type) {
        if (Iterator.class.isAssignableFrom(type)) return iterator(type == ListIterator.class || scalars.oneIn(4));
        if (type == Map.Entry.class) return entry();
        for (int attempt = 0; attempt < 200; attempt++) {
            int known = scene.objects.size();
            Object made = Map.class.isAssignableFrom(type) ? map() : collection();
            if (type.isInstance(made)) return made;
            scene.objects.subList(known, scene.objects.size()).clear();
        }
        return null;
    }

    private Collection<Object> collection() {
        return scene.add(switch (scalars.random().nextInt(16)) {
            case 0, 1, 2, 3, 4, 5 -> list();
            case 6, 7 -> filled(scalars.oneIn(4) ? new LinkedList<>() : new ArrayDeque<>(scalars.random().nextInt(6)));
            case 8, 9, 10 -> set();
            case 11 -> filled(sorted(PriorityQueue::new, new PriorityQueue<>(oddOrder())));
            case 12 -> Collections.unmodifiableCollection(collection());
            case 13 -> view(map(), "values", Map::values);
            default -> scalars.oneIn(3) ? entries(map()) : view(map(), "keySet", Map::keySet);
        });
    }

    private List<Object> list() {
        return scene.add(switch (scalars.random().nextInt(16)) {
            case 0, 1, 2 -> filled(new ArrayList<>());
            case 3, 4 -> filled(new LinkedList<>());
            case 5 -> filled(new Vector<>());
            case 6 -> filled(new Stack<>());
            case 7 -> List.copyOf(withoutNulls());
            case 8 -> scalars.among(List.of(Collections.emptyList(), Collections.singletonList(elements.next()),
                Collections.nCopies(scalars.random().nextInt(4), elements.next())));
            case 9 -> Collections.unmodifiableList(list());
            case 10, 11 -> fixedSize();
            case 12 -> scalars.oneIn(2) ? new Own(scene.add(elements.some().toArray())) : Collections.synchronizedList(filled(new ArrayList<>()));
            default -> part(list());
        });
    }

    private Set<Object> set() {
        return scene.add(switch (scalars.random().nextInt(9)) {
            case 0, 1 -> filled(new HashSet<>(scalars.oneIn(2) ? 64 : 2));
            case 2 -> filled(new LinkedHashSet<>());
            case 3, 4, 5 -> filled(sorted(TreeSet::new, new TreeSet<>(oddOrder())));
            case 6 -> Set.copyOf(withoutNulls());
            case 7 -> scalars.oneIn(2) ? Collections.emptySet() : Collections.singleton(elements.next());
            default -> {
                Set<Object> shown = scalars.oneIn(3) ? view(map(), "keySet", Map::keySet) : set();
                yield shown instanceof TreeSet<Object> tree ? Collections.unmodifiableNavigableSet(tree) : Collections.unmodifiableSet(shown);
            }
        });
    }

    private Map<Object, Object> map() {
        return scene.add(switch (scalars.random().nextInt(12)) {
            case 0, 1, 2 -> filled(new HashMap<>(scalars.oneIn(2) ? 64 : 2));
            case 3 -> filled(new LinkedHashMap<>());
            case 4, 5, 6 -> filled(sorted(TreeMap::new, new TreeMap<>(oddOrder())));
            case 7 -> filled(scalars.oneIn(2) ? new IdentityHashMap<>() : new LinkedHashMap<>(4, 0.75f, true));
            case 8 -> {
                Map<Object, Object> source = new HashMap<>();
                for (Object key : withoutNulls()) source.put(key, elements.nonNull());
                yield Map.copyOf(source);
            }
            case 9 -> scalars.oneIn(2) ? Collections.emptyMap() : Collections.singletonMap(elements.next(), elements.next());
            default -> {
                Map<Object, Object> shown = map();
                yield shown instanceof TreeMap<Object, Object> tree ? Collections.unmodifiableNavigableMap(tree) : Collections.unmodifiableMap(shown);
            }
        });
    }

    private List<Object> withoutNulls() { return elements.some().stream().filter(Objects::nonNull).toList(); }

    /** It disagrees with `equals`. */
    private static Comparator<Object> oddOrder() { return Comparator.comparing(each -> String.valueOf(each).length()); }

    private <T> T sorted(Supplier<T> natural, T irregular) {
        if (!elements.sortRegularly() || scalars.oneIn(8)) return irregular;
        T tree = natural.get();
        scene.containers.keyClasses.put(tree, elements.type);
        return tree;
    }

    private <T extends Collection<Object>> T filled(T collection) {
        boolean takesNull = collection instanceof List || collection instanceof HashSet;
        collection.addAll(takesNull ? elements.some() : withoutNulls());
        if (scalars.oneIn(4)) disturb(collection);
        return collection;
    }

    private Map<Object, Object> filled(Map<Object, Object> map) {
        // After `merge` a table may be overfull, and grow in a later call that adds nothing.
        boolean merges = scalars.oneIn(3);
        for (Object key : map instanceof TreeMap ? withoutNulls() : elements.some()) {
            if (merges) map.merge(key, elements.nonNull(), (first, second) -> second);
            else map.put(key, elements.next());
        }
        return map;
    }

    private List<Object> fixedSize() {
        Object[] array = elements.some().toArray((Object[]) Array.newInstance(scalars.oneIn(2) ? elements.type : Object.class, 0));
        // Arrays are covariant, so this one may refuse an element that the list's type allows.
        if (elements.type == Object.class && scalars.oneIn(2)) array = new String[] {scalars.text(), null};
        List<Object> list = Arrays.asList(array);
        if (scalars.oneIn(4)) {
            scene.add(array);
            scene.containers.exposed.add(list);
        }
        return list;
    }

    /** A sublist, which may be stale. */
    private List<Object> part(List<Object> whole) {
        if (isStale(whole)) return whole;
        int from = scalars.random().nextInt(whole.size() / 2 + 1);
        List<Object> part = view(whole, "subList", it -> it.subList(from, from + scalars.random().nextInt(it.size() - from + 1)));
        if (scalars.oneIn(5)) disturb(whole);
        return part;
    }

    static boolean isStale(Collection<?> collection) {
        try {
            collection.size();
            return false;
        } catch (ConcurrentModificationException e) {
            return true;
        }
    }

    /** A view of a map follows it, so the map may change afterwards. */
    private <C, V> V view(C container, String name, java.util.function.Function<C, V> method) {
        V view = method.apply(container);
        scene.follow(container, name, new Object[0], view);
        if (container instanceof Map && scalars.oneIn(5)) disturb(container);
        return view;
    }

    @SuppressWarnings("unchecked")
    private Set<Object> entries(Map<Object, Object> map) { return (Set<Object>) (Set<?>) view(map, "entrySet", Map::entrySet); }

    private Object entry() {
        Map<Object, Object> map = map();
        if (map.isEmpty()) return null;
        Map.Entry<?, ?> entry = map instanceof TreeMap<?, ?> tree && scalars.oneIn(3) ? tree.firstEntry() : scalars.among(new ArrayList<>(map.entrySet()));
        boolean isCopy = map instanceof TreeMap && entry instanceof AbstractMap.SimpleImmutableEntry;
        scene.sight(entry, isCopy ? entry : scene.containers.storeOf(map));
        if (scalars.oneIn(3)) disturb(map);
        return entry;
    }

    /** An iterator after some calls of its own, and perhaps some changes behind its back. */
    private Iterator<Object> iterator(boolean isOfList) {
        Collection<Object> source = isOfList ? list() : collection();
        if (isStale(source)) return null;
        int start = isOfList && scalars.oneIn(2) ? scalars.random().nextInt(source.size() + 1) : 0;
        Iterator<Object> iterator = isOfList ? ((List<Object>) source).listIterator(start) : source.iterator();
        scene.follow(source, "iterator", new Object[] {start}, iterator);
        List<String> steps = isOfList ? List.of("next", "next", "next", "previous", "previous", "remove", "add", "set") : List.of("next", "next", "remove");
        for (int n = scalars.random().nextInt(scalars.oneIn(10) ? 30 : 5); n > 0; n--) step(iterator, scalars.among(steps));
        if (scalars.oneIn(3)) {
            for (int n = scalars.oneIn(3) ? 2 : 1; n > 0; n--) disturb(scalars.oneIn(2) ? source : scene.containers.storeOf(source));
            if (scalars.oneIn(4)) step(iterator, isOfList && scalars.oneIn(2) ? "previous" : "next");
        }
        return iterator;
    }

    private void step(Iterator<Object> iterator, String name) {
        try {
            switch (name) {
                case "next" -> iterator.next();
                case "remove" -> iterator.remove();
                case "previous" -> ((ListIterator<Object>) iterator).previous();
                case "add" -> ((ListIterator<Object>) iterator).add(elements.next());
                default -> ((ListIterator<Object>) iterator).set(elements.next());
            }
            scene.follow(iterator, name, new Object[0], null);
        } catch (RuntimeException refused) {
            // A call that failed is part of the history too.
        }
    }

    /** Makes some change, if the container allows it. */
    @SuppressWarnings("unchecked")
    void disturb(Object container) {
        int choice = scalars.random().nextInt(7);
        try {
            if (container instanceof Map) change((Map<Object, Object>) container, choice);
            else change((Collection<Object>) container, choice);
        } catch (RuntimeException refused) {
            // It stays as it was.
        }
        scene.containers.revisionOf(scene.containers.storeOf(container));
    }

    private void change(Map<Object, Object> map, int choice) {
        switch (choice) {
            case 0 -> map.clear();
            case 1, 2 -> map.remove(elements.next());
            case 3 -> map.merge(elements.next(), elements.nonNull(), (first, second) -> second);
            default -> map.put(elements.next(), elements.next());
        }
    }

    private void change(Collection<Object> collection, int choice) {
        if (choice == 0) collection.clear();
        else if (choice < 3) collection.remove(collection.iterator().next());
        else if (choice == 3 && collection instanceof List<Object> list) list.set(0, elements.next());
        else if (choice == 4 && collection instanceof Deque<Object> deque) deque.addFirst(elements.next());
        else collection.add(elements.next());
    }
}
