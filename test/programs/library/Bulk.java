import java.util.*;

class Bulk {
    //@ normal_behavior requires true;
    static void differenceAndIntersection() {
        Set<Integer> left = new HashSet<>(), right = new HashSet<>();
        left.add(1);
        left.add(2);
        right.add(2);
        left.removeAll(right);
        //@ assert !left.contains(2);
        left.retainAll(right);
        //@ assert left.contains(1); // fails: Assert
    }

    //@ normal_behavior requires true;
    static void copiesMappings() {
        Map<String, String> to = new HashMap<>(), from = new HashMap<>();
        from.put("a", "x");
        to.putAll(from);
        //@ assert to.containsKey("a");
        to.replace("a", "y");
        //@ assert "y".equals(to.get("a"));
    }

    //@ normal_behavior requires true;
    static void mergesIntoNothing(String word) {
        Map<String, String> map = new HashMap<>();
        map.merge(word, "x", (a, b) -> a);
        //@ assert map.containsKey(word);
    }

    static void mergeMayRemove(String word) {
        Map<String, String> map = new HashMap<>();
        map.put(word, "x");
        map.merge(word, "x", (a, b) -> null);
        //@ assert map.containsKey(word); // fails: Assert
    }

    //@ normal_behavior requires true;
    static void sortsDownwards(int a, int b) {
        List<Integer> list = new ArrayList<>();
        Collections.addAll(list, a, b);
        list.sort(Comparator.reverseOrder());
        //@ assert list.get(0) >= list.get(1);
    }

    //@ normal_behavior requires true;
    static void editsThroughIterator() {
        List<String> list = new ArrayList<>();
        list.add("a");
        ListIterator<String> it = list.listIterator();
        it.next();
        it.set("b");
        it.add("c");
        //@ assert list.size() == 2 && list.get(0) == "b";
        it.previous();
        String first = it.previous();
        //@ assert first == "b" && !it.hasPrevious();
        it.previous(); // fails: Precondition
    }

    static void removesAfterStepBack() {
        List<String> list = new ArrayList<>();
        list.add("a");
        list.add("b");
        ListIterator<String> it = list.listIterator(2);
        it.previous();
        try {
            it.remove();
        } catch (RuntimeException e) {
            return;
        }
        //@ assert list.size() == 1 && list.get(0) == "b"; // fails: Assert
    }

    //@ requires list.isRegular;
    static void backwards(List<String> list) {
        ListIterator<String> it = list.listIterator(list.size());
        //@ loop_invariant it.isPlaced;
        while (it.hasPrevious()) it.previous();
    }
}
