import java.util.*;

class Navigation {
    //@ normal_behavior requires true;
    static int floor() {
        NavigableSet<Integer> set = new TreeSet<>();
        set.add(3);
        int below = set.floor(5);
        //@ assert below == 3;
        return set.pollFirst();
    }

    static int nothingHigher() {
        TreeSet<Integer> set = new TreeSet<>();
        set.add(3);
        return set.higher(3); // fails: PossiblyNullUnbox
    }

    //@ normal_behavior ensures \result >= 2;
    static int ceiling() {
        TreeMap<Integer, String> map = new TreeMap<>();
        map.put(3, "c");
        String name = map.firstEntry().getValue();
        //@ assert name == "c";
        return map.ceilingKey(2);
    }
}
