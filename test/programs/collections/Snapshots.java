import java.util.Arrays;

class Snapshots {
    //@ old int[] before = a.clone();
    //@ requires a.length > 1;
    //@ ensures a[0] == before[1] && a[1] == before[0] && before.length == a.length;
    //@ ensures (\forall int i; 2 <= i && i < a.length; a[i] == before[i]);
    static void swap(int[] a) {
        int first = a[0];
        a[0] = a[1];
        a[1] = first;
    }

    //@ old int[] before = a.clone();
    //@ requires a.length > 0;
    //@ ensures a[0] == before[0];
    static void overwrite(int[] a) { // fails: Postcondition
        a[0] = 1;
    }

    //@ requires a.length > 0;
    //@ ensures !Arrays.equals(a, \old(a.clone()));
    static void change(int[] a) {
        a[0] = a[0] == 0 ? 1 : 0;
    }

    static void caller() {
        int[] a = {1, 2, 3};
        swap(a);
        //@ assert Arrays.equals(a, new int[] {2, 1, 3}) && (new int[2])[1] == 0;
        //@ assert Arrays.equals(a, new int[] {1, 2, 3}); // fails: Assert
    }

    static void undefined(int /*@ nullable */ [] a, int n) {
        //@ assert a.clone().length >= 0; // fails: UndefinedNullDeReference
        //@ assert new int[n].length == n; // fails: UndefinedNegativeSize
    }
}
