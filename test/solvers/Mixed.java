public class Mixed {
    //@ requires x != Integer.MIN_VALUE;
    //@ ensures \result >= 0;
    static int magnitude(int x) {
        return x < 0 ? -x : x;
    }

    static int quotient(int a, int b) {
        //@ assume a >= 0;
        return a / b; // fails: PossiblyDivideByZero
    }

    //@ ensures (\forall int k; 0 <= k && k < a.length; a[k] == 7);
    static void fill(int[] a) {
        //@ maintaining 0 <= i && i <= a.length;
        //@ maintaining (\forall int k; 0 <= k && k < i; a[k] == 7);
        for (int i = 0; i < a.length; i++) a[i] = 7;
    }

    //@ requires a.length > 1 && (\forall int k; 0 <= k && k < a.length; a[k] > 1000);
    static void above(int[] a) {
        //@ assert a[0] > 1001; // fails: Assert
    }

    static void blank() {
        /*@ nullable @*/ Object /*@ non_null @*/ [] objects = new Object[3];
        //@ assert objects[1] == null;
    }

    // The first attempt knows nothing of products, bits or floats, so these need the retries.

    //@ requires 0 <= x && x <= y && y <= 1000;
    static void squares(int x, int y) {
        //@ assert x * x <= y * y;
    }

    static void bits(int x, int y) {
        //@ assert (x & y) == (y & x) && (x ^ y ^ y) == x;
    }

    static void wrongBits(int x, int y) {
        //@ assert (x | y) == (x ^ y); // fails: Assert
    }

    //@ requires f == 1.5f;
    static void floats(float f) {
        //@ assert f + f == 3.0f;
    }
}
