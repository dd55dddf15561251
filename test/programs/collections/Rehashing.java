import java.util.*;

class Rehashing {
    // computeIfAbsent adds nothing here, but the table grows, and the iterator neither fails nor keeps its place.
    static void repeatsKey() {
        Map<Integer, Integer> map = new HashMap<>(2);
        map.put(2, 0);
        map.merge(1, 0, (a, b) -> b);
        if (map.size() != 2 || map.get(1) == null) return;
        Iterator<Integer> keys = map.keySet().iterator();
        try {
            keys.next();
            map.computeIfAbsent(1, key -> 0);
            keys.next();
            assert !keys.hasNext(); // fails: Assert
        } catch (ConcurrentModificationException e) {
            return;
        }
    }
}
