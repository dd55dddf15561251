import java.lang.reflect.Array;
import java.util.*;

/** The state of a scene at one moment. It also serves as the opaque `contents` of every store. */
class Snapshot {
    /** The value of a scanner's ghost field `input`. */
    record Unread(String text, String delimiter) implements Mathematics.Value {
        Scanner scanner() { return new Scanner(text).useDelimiter(delimiter); }
    }

    final Scene scene;
    /** The ghost and model fields of each object. An array has `[]`. */
    final Map<Object, Map<String, Object>> states = new IdentityHashMap<>();

    Snapshot(Scene scene) {
        this.scene = scene;
        for (int i = 0; i < scene.objects.size(); i++) states.put(scene.objects.get(i), read(scene.objects.get(i)));
    }

    /** An object that a contract itself obtains is read when it is first needed. */
    Map<String, Object> of(Object object) {
        if (!states.containsKey(Objects.requireNonNull(object))) states.put(object, read(object));
        return states.get(object);
    }

    Object field(Object object, String name) {
        Object value = of(object).get(name);
        if (value == null) throw new Unobservable("it reads " + name + " of a " + object.getClass().getName());
        return value;
    }

    List<?> elementsOfArray(Object array) { return (List<?>) field(array, "[]"); }

    private Map<String, Object> read(Object object) {
        if (object.getClass().isArray()) {
            Object[] elements = new Object[Array.getLength(object)];
            Arrays.setAll(elements, i -> Array.get(object, i));
            return Map.of("[]", Arrays.asList(elements));
        }
        if (Containers.isContainer(object)) return readContainer(object);
        if (scene.cursors.containsKey(object)) return scene.cursors.get(object).fields();
        if (object instanceof StringBuilder || object instanceof StringBuffer) return Map.of("contents", object.toString());
        if (object instanceof StringJoiner) return Map.of("parts", object.toString());
        if (object instanceof Random) return Map.of("generatorState", "" + Internals.read(object, "seed") + Internals.read(object, "haveNextNextGaussian"));
        if (object instanceof Throwable it) return Map.of("*", Arrays.asList(it.getMessage(), it.getCause(), it.getStackTrace().length));
        if (object instanceof Scanner it) {
            String text = scene.scannedTexts.getOrDefault(it, "").substring((Integer) Internals.read(it, "position"));
            return Map.of("input", new Unread(text, it.delimiter().pattern()), "isClosed", Internals.read(it, "closed"));
        }
        return Map.of();
    }

    private Map<String, Object> readContainer(Object container) {
        Object store = scene.containers.storeOf(container);
        Object revision = Values.whole(scene.containers.revisionOf(store));
        if (container instanceof Map<?, ?> map) {
            Map<Mathematics.Member, Mathematics.Member> mappings = new HashMap<>();
            map.forEach((key, value) -> mappings.put(new Mathematics.Member(scene.keyOf(key)), new Mathematics.Member(value)));
            return Map.of("theMappings", new Mathematics.Mappings(mappings), "revision", revision);
        }
        List<Mathematics.Member> elements = new ArrayList<>();
        try {
            for (Object each : (Collection<?>) container) {
                if (each instanceof Map.Entry<?, ?> entry && store instanceof Map) scene.sight(entry, store);
                elements.add(new Mathematics.Member(each));
            }
        } catch (ConcurrentModificationException stale) {
            return Map.of("revision", revision);
        }
        return Map.of("theElements", new Mathematics.Sequence(elements), "revision", revision);
    }

    boolean isRegular(Object container) {
        return Containers.isContainer(container) && scene.containers.keepsToJavadoc(container)
            && (container instanceof Map || of(container).containsKey("theElements"));
    }
}
