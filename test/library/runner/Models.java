import java.util.*;

/** The meaning of `org.jmlspecs.lang.Models`. Its counterpart in the verifier is mathematical/containers.ts. */
class Models {
    static Object call(String name, Object[] args, Snapshot now) {
        Scene scene = now.scene;
        Containers containers = scene.containers;
        Object it = args[0];
        Snapshot state = args[args.length - 1] instanceof Snapshot given ? given : now;
        return switch (name) {
            case "storeOf" -> containers.storeOf(it);
            case "originOf" -> containers.originOf(it);
            // Any sequence will do for a stale view.
            case "elementsOf" -> state.of(it).getOrDefault("theElements", new Mathematics.Sequence(List.of()));
            case "mappingsOf" -> state.field(it, "theMappings");
            case "revisionOf" -> state.field(it, "revision");
            case "isStandard" -> containers.isStandard(it);
            case "isUnmodifiable", "refuses" -> Containers.isUnmodifiable(it);
            case "isRegular" -> state.isRegular(it);
            case "isSequence" -> it instanceof Collection && state.isRegular(it);
            case "isContained" -> containers.isContained(it);
            case "canOrder" -> containers.canOrder(it, args[1]);
            case "isSorted" -> Containers.isSorted(it);
            case "sortsIntegers" -> containers.keyClasses.get(it) == Integer.class;
            case "isFixedSize" -> Containers.isFixedSize(it);
            case "componentOf" -> Internals.read(it, "a").getClass().getComponentType();
            case "isKeyView" -> containers.isKeyView(it);
            case "isTracked", "isContainedIterator" -> scene.cursors.containsKey(it);
            case "sourceOf" -> scene.cursors.containsKey(it) ? scene.cursors.get(it).source : null;
            case "isCurrentEntry" -> isCurrent(it, state);
            case "entryKey" -> scene.entries.get(it).key();
            case "entryValue" -> scene.entries.get(it).value();
            case "isPlain" -> Scene.isPlain(it);
            case "key" -> scene.keyOf(it);
            case "keyAt" -> keyAt(it, Values.index(args[1]), now);
            case "keys" -> new Mathematics.Members(new HashSet<>(keysIn(it, scene)));
            case "includes" -> keysIn(it, scene).contains(new Mathematics.Member(args[1]));
            case "firstIndex" -> Values.whole(keysIn(it, scene).indexOf(new Mathematics.Member(args[1])));
            case "lastIndex" -> Values.whole(keysIn(it, scene).lastIndexOf(new Mathematics.Member(args[1])));
            default -> throw new Unobservable("it uses Models." + name);
        };
    }

    private static List<Mathematics.Member> keysIn(Object sequence, Scene scene) {
        List<Mathematics.Member> keys = new ArrayList<>();
        for (var item : ((Mathematics.Sequence) sequence).items()) keys.add(new Mathematics.Member(scene.keyOf(item.value())));
        return keys;
    }

    /** Its map has not changed since it was obtained. An entry that is a copy has no map. */
    private static boolean isCurrent(Object entry, Snapshot state) {
        Scene.Sighting seen = state.scene.entries.get(entry);
        Object store = state.scene.containers.storeOf(entry);
        if (seen == null || store == entry) return seen != null;
        var held = ((Mathematics.Mappings) state.field(store, "theMappings")).items().get(new Mathematics.Member(state.scene.keyOf(seen.key())));
        return state.isRegular(store) && state.field(store, "revision").equals(Values.whole(seen.revision()))
            && new Mathematics.Member(seen.value()).equals(held);
    }

    /** The key at the same place in the order of the map whose values these are. */
    private static Object keyAt(Object values, int index, Snapshot now) {
        for (Object view : now.scene.objects) {
            if (now.of(view).get("theElements") == values && now.scene.containers.storeOf(view) instanceof Map<?, ?> map) {
                return now.scene.keyOf(map.keySet().toArray()[index]);
            }
        }
        throw new NoSuchElementException("these are not the values of a map");
    }
}
