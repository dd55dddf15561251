import java.util.*;

/** An `assignable` clause, with its locations evaluated before the call. */
class Frame {
    /** The elements of an array are its field `[]`, and `*` is every field. The bounds are inclusive. */
    private record Location(Object object, String field, int from, int to) {}

    private final List<Location> locations = new ArrayList<>();
    private final Containers containers;

    Frame(Tree clause, Evaluator evaluator, Containers containers) {
        this.containers = containers;
        for (Tree each : clause.parts()) {
            Object object = evaluator.value(each.at(1));
            int from = Values.index(evaluator.value(each.at(2)));
            locations.add(new Location(containers.storeOf(object), each.word(0), from, Values.index(evaluator.value(each.at(3)))));
        }
    }

    /** A location that changed and is not listed, or null. */
    String trespass(List<Object> objects, Snapshot before, Snapshot after) {
        for (Object object : objects) {
            // Even `get` reorders a map in access order. It is not regular, so no contract tells its order.
            boolean isRestless = Containers.isInAccessOrder(containers.storeOf(object));
            for (var field : before.of(object).entrySet()) {
                if (isRestless && !field.getKey().equals("theMappings")) continue;
                Object now = after.of(object).get(field.getKey());
                if (!field.getKey().equals("[]")) {
                    if (!field.getValue().equals(now) && !lists(object, field.getKey(), 0)) return field.getKey();
                    continue;
                }
                List<?> elements = (List<?>) field.getValue();
                for (int i = 0; i < elements.size(); i++) {
                    Object element = ((List<?>) now).get(i);
                    boolean isSame = object instanceof Object[] ? element == elements.get(i) : element.equals(elements.get(i));
                    if (!isSame && !lists(object, "[]", i)) return object == before.scene.callbacks ? "a field of the program's" : "[" + i + "]";
                }
            }
        }
        return null;
    }

    /** A collection and its views have one state between them. */
    private boolean lists(Object object, String field, int index) {
        Object store = containers.storeOf(object);
        return locations.stream().anyMatch(each -> each.object == store && each.from <= index && index <= each.to
            && (each.field.equals(field) || each.field.equals("*") || Containers.isContainer(store) && each.field.matches("theElements|theMappings")));
    }
}
