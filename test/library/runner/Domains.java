import java.math.BigInteger;
import java.util.*;

/** What a quantified variable ranges over: every index of anything in the scene, and every value that it holds. */
class Domains {
    private final Snapshot before;
    private final Snapshot after;
    private final Map<String, Object> names;
    private final Map<String, Collection<?>> known = new HashMap<>();

    Domains(Snapshot before, Snapshot after, Map<String, Object> names) {
        this.before = before;
        this.after = after;
        this.names = names;
    }

    Collection<?> of(String type) {
        return known.computeIfAbsent(type, key -> switch (type) {
            case "int", "long", "bigint" -> integers();
            case "java.lang.Object" -> objects();
            case "permutation" -> {
                Object array = names.get("#0");
                boolean arePrimitive = array.getClass().getComponentType().isPrimitive();
                yield List.of(Permutation.between(before.elementsOfArray(array), after.elementsOfArray(array), arePrimitive));
            }
            default -> throw new Unobservable("it quantifies over " + type);
        });
    }

    private List<Object> objects() {
        Set<Object> found = Collections.newSetFromMap(new IdentityHashMap<>());
        found.add(null);
        for (Snapshot state : List.of(before, after)) {
            for (Object object : state.scene.objects) {
                found.add(object);
                for (Mathematics.Member member : membersOf(state.of(object))) found.add(member.value());
            }
        }
        for (Object each : found.toArray()) found.add(before.scene.keyOf(each));
        return new ArrayList<>(found);
    }

    private static Collection<Mathematics.Member> membersOf(Map<String, Object> fields) {
        if (fields.get("theElements") instanceof Mathematics.Sequence it) return it.items();
        return fields.get("theMappings") instanceof Mathematics.Mappings it ? it.items().keySet() : List.of();
    }

    private Set<BigInteger> integers() {
        Set<BigInteger> found = new LinkedHashSet<>();
        int longest = 4;
        for (Snapshot state : List.of(before, after)) {
            for (Object object : state.scene.objects) {
                Map<String, Object> fields = state.of(object);
                if (object instanceof String text) longest = Math.max(longest, text.length());
                if (fields.get("contents") instanceof String text) longest = Math.max(longest, text.length());
                if (fields.get("[]") instanceof List<?> items) longest = Math.max(longest, items.size());
                longest = Math.max(longest, membersOf(fields).size());
                for (Mathematics.Member member : membersOf(fields)) if (member.value() instanceof Integer key) found.add(Values.whole(key));
            }
        }
        for (int i = -2; i <= longest + 2; i++) found.add(Values.whole(i));
        return found;
    }
}
