public class Numbers {
    //@ requires min <= max;
    //@ ensures \result == (x < min ? min : x > max ? max : x);
    public static /*@ pure @*/ int clamp(int min, int max, int x) {
        return x < min ? min : x > max ? max : x;
    }

    //@ requires from < to;
    //@ ensures \result == (from <= x && x <= to ? x : from);
    public static /*@ pure @*/ int orFirst(int x, int from, int to) {
        return from <= x && x <= to ? x : from;
    }
}
