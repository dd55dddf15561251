import java.util.*;

public class Lists {
    //@ normal_behavior ensures \result == 1;
    static int byContent(String a) {
        List<String> list = new ArrayList<>();
        list.add("x");
        list.add(new String("y"));
        list.remove("x");
        return list.contains("y") && !list.contains("x") ? list.size() : 0;
    }

    static String first(List<String> list) {
        return "" + list.get(0); // fails: Precondition
    }

    //@ normal_behavior ensures \result;
    static boolean caught() {
        try {
            List.of("a").add("b");
        } catch (UnsupportedOperationException e) {
            return true;
        }
        return false;
    }

    //@ normal_behavior
    //@   requires (\forall int k; 0 <= k && k < from.size(); from.get(k) != null);
    //@   assignable \nothing;
    //@   ensures \result.size() == from.size();
    //@   ensures (\forall int k; 0 <= k && k < from.size(); \result.get(k) == from.get(k));
    static List<String> copy(List<String> from) {
        List<String> to = new ArrayList<>();
        //@ loop_invariant to.size() == \count;
        //@ loop_invariant (\forall int k; 0 <= k && k < \count; to.get(k) == from.get(k));
        for (String each : from) to.add(each);
        return to;
    }

    //@ normal_behavior requires other != list;
    //@   ensures other.size() == \old(other.size());
    static void mayBeView(ArrayList<String> list, List<String> other) { // fails: Postcondition
        list.add("a");
    }

    //@ normal_behavior requires other != list;
    //@   assignable list.theElements;
    //@   ensures other.size() == \old(other.size());
    static void separate(ArrayList<String> list, ArrayList<String> other) {
        list.add("a");
    }

    //@ normal_behavior ensures \result == 1;
    static int liveView() {
        List<String> list = new ArrayList<>();
        List<String> view = Collections.unmodifiableList(list);
        list.add("a");
        return view.size();
    }

    static void removesInLoop(ArrayList<String> list) {
        for (String each : list) list.remove(each); // fails: LoopInvariant
    }

    //@ normal_behavior ensures list.isEmpty();
    static void drain(ArrayList<String> list) {
        Iterator<String> it = list.iterator();
        //@ loop_invariant it.isValid && it.theCursor == 0;
        while (it.hasNext()) {
            it.next();
            it.remove();
        }
    }

    //@ normal_behavior ensures \result == 1;
    static int sorted() {
        List<Integer> list = new ArrayList<>(Arrays.asList(2, 1));
        return Collections.min(list);
    }
}
