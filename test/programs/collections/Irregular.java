import java.util.*;

public class Irregular {
    static void identity() {
        Map<String, String> map = new IdentityHashMap<>();
        map.put(new String("a"), "b");
        assert map.containsKey("a"); // fails: Assert
    }

    static void array(String[] names) {
        if (names.length == 0) return;
        List<String> list = Arrays.asList(names);
        String first = names[0];
        list.set(0, "a");
        assert names[0] == first; // fails: Assert
    }

    //@ normal_behavior ensures true;
    static int stale() {
        List<String> list = new ArrayList<>(List.of("a", "b"));
        List<String> part = list.subList(0, 1);
        assert part.size() == 1;
        list.add("c");
        return part.size(); // fails: ExceptionalPostcondition
    }

    //@ normal_behavior ensures true;
    static int staleHash() {
        List<String> list = new ArrayList<>(List.of("a", "b"));
        List<String> part = list.subList(0, 1);
        int fine = part.hashCode();
        list.add("c");
        return part.hashCode(); // fails: ExceptionalPostcondition
    }

    //@ normal_behavior ensures true;
    static boolean staleEquals() {
        List<String> list = new ArrayList<>(List.of("a", "b"));
        List<String> part = list.subList(0, 1);
        list.add("c");
        return part.equals(list); // fails: ExceptionalPostcondition
    }

    //@ normal_behavior ensures \result == 3;
    static int natural() {
        Queue<Integer> queue = new PriorityQueue<>();
        queue.add(5);
        queue.add(3);
        return queue.poll();
    }

    static void comparator() {
        Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        set.add("a");
        assert !set.contains("A"); // fails: Assert
    }
}
