import java.util.*;

public class Keys {
    static final class Point {
        int x;

        public /*@ pure */ boolean equals(/*@ nullable */ Object other) {
            return other instanceof Point p && p.x == x;
        }
    }

    //@ normal_behavior ensures \result == 2;
    static int boxes() {
        Set<Integer> set = new HashSet<>();
        set.add(1000);
        set.add(1000);
        set.add(7);
        return set.size();
    }

    static void ownEquals(Point a, Point b) {
        Set<Point> set = new HashSet<>();
        set.add(a);
        set.add(b);
        //@ assert a != b ==> set.size() == 2; // fails: Assert
    }

    //@ normal_behavior
    //@   requires counts.getOrDefault(word, 0) != null && counts.getOrDefault(word, 0) < 100;
    //@   assignable counts.theMappings;
    //@   ensures counts.get(word) == \old(counts.getOrDefault(word, 0).intValue()) + 1;
    //@   ensures (\forall String s; !s.equals(word); counts.containsKey(s) == \old(counts.containsKey(s)));
    static void count(HashMap<String, Integer> counts, String word) {
        counts.put(word, counts.getOrDefault(word, 0) + 1);
    }

    //@ normal_behavior ensures true;
    static void entries() {
        Map<String, Integer> map = new HashMap<>();
        map.put("a", 1);
        for (String key : map.keySet()) assert map.get(key) == 1;
        for (Map.Entry<String, Integer> entry : map.entrySet()) assert entry.getValue() == 1;
    }

    static void throughView() {
        Map<String, Integer> map = new HashMap<>();
        map.put("a", 1);
        map.keySet().clear();
        assert map.size() == 1; // fails: Assert
    }

    //@ normal_behavior ensures !map.containsKey("a");
    static void keyView(HashMap<String, Integer> map) {
        for (String key : map.keySet()) map.put(key, 0);
        map.keySet().remove("a");
    }

    // Would pass if the contracts contradicted each other.
    static void reachable(HashMap<String, Integer> map) {
        map.put("a", 1);
        Iterator<String> keys = map.keySet().iterator();
        keys.next();
        keys.remove();
        Deque<Integer> values = new LinkedList<>(map.values());
        values.push(1);
        values.pollLast();
        assert false; // fails: Assert
    }
}
