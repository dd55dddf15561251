import java.util.Arrays;

class Sorting {
    //@ normal_behavior
    //@   requires a.length > 0 && (\forall int i; 0 <= i && i < a.length; a[i] > 0);
    //@   ensures \result > 0;
    //@   ensures (\forall int i; 0 <= i && i < a.length; \result <= \old(a[i]));
    static int least(int[] a) {
        Arrays.sort(a);
        return a[0];
    }

    //@ requires a.length > 1;
    //@ ensures a[0] < a[1];
    static void mayRepeat(int[] a) { // fails: Postcondition
        Arrays.sort(a);
    }

    //@ normal_behavior
    //@   requires (\forall int i, j; 0 <= i && i <= j && j < a.length; a[i] <= a[j]);
    //@   ensures \result <==> (\exists int i; 0 <= i && i < a.length; a[i] == key);
    static boolean contains(int[] a, int key) {
        return Arrays.binarySearch(a, key) >= 0;
    }

    //@ requires a.length > 0 && a[0] == key;
    //@ ensures \result;
    static boolean unsorted(int[] a, int key) {
        return Arrays.binarySearch(a, key) >= 0; // fails: Postcondition
    }

    //@ normal_behavior requires names.length > 1; ensures names[0].compareTo(names[1]) <= 0;
    static void names(String[] names) {
        Arrays.sort(names);
    }
}
