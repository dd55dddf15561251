import java.math.BigInteger;
import java.util.*;

// The names of OpenJML's library.
class Synonyms {
    //@ requires list.isModifiable;
    //@ assignable list.objectState;
    //@ ensures list.values == \old(list.values).add(item) && list.elementCount > 0 && !list.isEmpty;
    static void push(List<Integer> list, Integer item) {
        list.add(item);
    }

    //@ assignable first.values;
    static void pushElsewhere(ArrayList<Integer> first, ArrayList<Integer> second) {
        second.add(1); // fails: Assignable
    }

    static void forgets(ArrayList<Integer> list) {
        //@ assume list.values.length == 0;
        push(list, 3);
        //@ assert list.values[0].theInteger == 3;
        //@ assert list.isEmpty; // fails: Assert
    }

    //@ requires !list.containsNull && !list.isEmpty;
    static int first(List<Integer> list) {
        return list.get(0);
    }

    //@ assignable map.content;
    //@ ensures map.size == 0;
    static void clear(HashMap<String, String> map) {
        map.clear();
    }

    //@ requires text.charArray.length > 1;
    //@ ensures \result == text.charArray[1];
    static char second(String text) {
        return text.charAt(1);
    }

    //@ requires text.charArray.length > 1;
    //@ ensures \result == text.charArray[1];
    static char secondOfAny(CharSequence text) {
        return text.charAt(1);
    }

    //@ assignable builder.charArray;
    //@ ensures builder.charArray.length == 0;
    static void reset(StringBuilder builder) {
        builder.setLength(0);
    }

    //@ requires System.out.isOpen;
    //@ assignable System.out.outputText;
    static void greet() {
        System.out.println("hello");
    }

    //@ normal_behavior requires Integer.parseable(text, 10);
    static int parse(String text) {
        return Integer.parseInt(text);
    }

    //@ normal_behavior requires Long.parseable(text, 10);
    static int parseTooMuch(String text) {
        return Integer.parseInt(text); // fails: ExceptionalPostcondition
    }

    //@ ensures Arrays.equalArrays(\result, a) && Arrays.equalArrays(a, 0, \result, 0, a.length);
    static int[] copy(int[] a) {
        return a.clone();
    }

    //@ requires a.length > 0 && Arrays.equalArrays(a, b);
    static void spoil(int[] a, int[] b) {
        //@ assert Arrays.contains(a, b[0]);
        a[0] = 1;
        //@ assert Arrays.equalArrays(a, b); // fails: Assert
    }

    static void values(Optional<String> name, Double box) {
        BigInteger big = BigInteger.valueOf(4);
        //@ assert big.value == 4 && (name.value != null) == name.isPresent();
        //@ assert String.equals(null, null) && Integer.MAX_UNSIGNED_INT == 4294967295L;
        //@ assert box.isFinite() ==> Double.identical(box.theDouble, box.doubleValue());
        //@ assert Double.isNegativeZero(-0.0) && !Float.isPositiveZero(-0.0f) && Double.identical(0.0 / 0, Double.NaN);
        //@ assert Double.identical(0.0, -0.0); // fails: Assert
    }

    static void mathematical() {
        //@ ghost \seq<int> items = \seq.<int>of(1, 3);
        //@ ghost \string text = \string.of("a").add('b');
        //@ assert items.add(1, 2)[1] == 2 && \string.equals(text, text) && text.length == 2;
        //@ ghost \set<String> names = \set.<String>empty();
        //@ assert \set.equals(names, names.add("a")); // fails: Assert
    }

    static class Counter {
        private int count; //@ in objectState;
        private int resets;

        //@ assignable objectState;
        void reset() {
            count = 0;
            resets = 0; // fails: Assignable
        }

        //@ assignable this.objectState;
        void clear() {
            count = 0;
        }

        //@ requires count == 1;
        private void use() {
            clear();
            //@ assert count == 1; // fails: Assert
        }
    }

    // The user's own names come first, even from an enclosing class.
    static final int owner = 7;

    static class Own {
        int theHashCode;

        //@ ensures theHashCode == owner;
        void set() {
            theHashCode = 7;
        }
    }
}
