import java.util.Iterator;
import java.util.List;

class IterableLoops {
    interface Positives extends Iterator<Integer> {
        //@ also public normal_behavior assignable \nothing;
        boolean hasNext();

        //@ also public normal_behavior assignable \nothing; ensures \result > 0;
        Integer next();
    }

    interface Supply extends Iterable<Integer> {
        //@ also public normal_behavior assignable \nothing;
        Positives iterator();
    }

    //@ normal_behavior ensures \result > 0;
    static int last(Supply supply) {
        int last = 1;
        //@ loop_invariant last > 0;
        for (int each : supply) last = each;
        return last;
    }

    static void counts(Supply supply) {
        //@ ghost \bigint seen = 0;
        //@ loop_invariant seen == \count;
        for (int each : supply) {
            //@ set seen = seen + 1;
        }
        //@ assert seen > 0; // fails: Assert
    }

    static void sourceMayBeNull(/*@ nullable @*/ Supply supply) {
        for (int each : supply) {} // fails: PossiblyNullDeReference
    }

    //@ normal_behavior ensures \result == names.size();
    static int countsAList(List<String> names) {
        int seen = 0;
        //@ loop_invariant seen == \count;
        //@ loop_writes seen;
        //@ decreases names.size() - \count;
        for (String name : names) seen++;
        return seen;
    }

    //@ requires names.size() == 2;
    static void modifiesTheList(java.util.ArrayList<String> names) {
        for (String name : names) names.clear(); // fails: LoopInvariant
    }

    static void needsNoAnnotation(Iterable<String> names) {
        for (String name : names) System.out.println(name);
    }
}
