import java.util.*;

class IdentityInContracts {
    //@ requires a != b;
    static void takeDistinct(Object a, Object b) {}

    //@ requires a == b;
    static <T> void takeSame(T a, T b) {}

    static void strings(String s) {
        takeDistinct(new Object(), new Object());
        takeSame(s, s);
    }

    static void sharedIterator() {
        List<String> list = Collections.emptyList();
        Set<String> set = Collections.emptySet();
        takeDistinct(list.iterator(), set.iterator()); // fails: Precondition
    }

    static void remadeEntry() {
        Set<Map.Entry<String, String>> entries = Map.of("k", "v").entrySet();
        takeSame(entries.iterator().next(), entries.iterator().next()); // fails: Precondition
    }
}
