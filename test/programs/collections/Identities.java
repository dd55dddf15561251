import java.util.*;

class Identities {
    static void sharedIterator() {
        List<String> none = Collections.emptyList();
        Iterator<String> a = none.iterator(), b = none.iterator(), c = a;
        //@ assert a != null && a == c;
        //@ assert a != b; // fails: Assert
    }

    //@ requires list.isRegular;
    //@ ensures list.size() > 0 || list.isModifiable ==> \fresh(\result);
    static Iterator<String> ownIterator(List<String> list) {
        return list.iterator();
    }

    //@ ensures \fresh(\result);
    static Iterator<String> emptyIterator() {
        return Collections.<String>emptyList().iterator(); // fails: Postcondition
    }

    //@ assignable \nothing;
    //@ signals_only NoSuchElementException;
    static void first(Collection<String> items) {
        items.iterator().next();
    }

    static void remadeEntry() {
        Set<Map.Entry<String, String>> entries = Map.of("k", "v").entrySet();
        Map.Entry<String, String> a = entries.iterator().next(), b = entries.iterator().next();
        //@ assert a.getKey() == b.getKey();
        //@ assert a == b; // fails: Assert
    }

    static void entryAsObject() {
        Set<Map.Entry<String, String>> entries = Map.of("k", "v").entrySet();
        Object a = entries.iterator().next(), b = entries.iterator().next();
        //@ assert a == b; // fails: Assert
    }

    static void boxes() {
        //@ assert (Integer) 100 == (Integer) 100 && (Integer) 1000 != (Integer) 1001;
        //@ assert (Integer) 1000 == (Integer) 1000; // fails: Assert
    }

    static void strings(String s) {
        //@ assert (s + "x").equals(s + "x");
        //@ assert (\let String t = s + "x"; t == s + "x"); // fails: Assert
    }

    static void arrays(int[] a) {
        //@ assert a.clone() == a.clone(); // fails: Assert
    }
}
