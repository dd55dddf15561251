import java.util.*;
import java.util.function.BiPredicate;

/** The witness for a contract which says that some permutation leads from an array's old elements to its new ones. */
record Permutation(List<Integer> origins) {
    /** An element that stayed is matched with itself. One with no match has the origin -1, which no contract accepts. */
    static Permutation between(List<?> before, List<?> after, boolean arePrimitive) {
        BiPredicate<Object, Object> same = arePrimitive ? Objects::equals : Values::same;
        List<Integer> origins = new ArrayList<>();
        for (int i = 0; i < after.size(); i++) origins.add(same.test(before.get(i), after.get(i)) ? i : -1);
        for (int i = 0; i < after.size(); i++) {
            for (int j = 0; j < before.size() && origins.get(i) < 0; j++) {
                if (!origins.contains(j) && same.test(before.get(j), after.get(i))) origins.set(i, j);
            }
        }
        return new Permutation(origins);
    }

    int apply(String function, int index) { return function.equals("origin") ? origins.get(index) : origins.indexOf(index); }
}
