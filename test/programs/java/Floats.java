class Floats {
    void notANumber(double x) {
        //@ assert x == x; // fails: Assert
    }

    //@ ensures \result >= a && \result >= b;
    double larger(double a, double b) {
        return a < b ? b : a; // fails: Postcondition
    }

    //@ requires !Double.isNaN(a) && !Double.isNaN(b);
    //@ ensures \result >= a && \result >= b;
    double largerNumber(double a, double b) {
        return a < b ? b : a;
    }

    //@ requires x > 0;
    //@ ensures \result > x;
    float next(float x) {
        return x + 1; // fails: Postcondition
    }

    void rounding() {
        double tenth = 0.1;
        float narrow = 0.1f;
        int odd = 16_777_217;
        float nearest = odd;
        //@ assert tenth + 0.2 != 0.3 && narrow != tenth && nearest == 16_777_216f && nearest == odd;
    }

    void zeros() {
        double zero = 0;
        double negative = -zero;
        //@ assert negative == zero && 1 / negative < 0 && 1 / (0 - zero) > 0 && Double.isNaN(zero / zero);
    }

    void toIntegers() {
        double huge = 1e20;
        double fraction = -2.9;
        int[] results = {(int) huge, (int) -huge, (int) fraction, (int) (0 * (huge / 0))};
        //@ assert results[0] == Integer.MAX_VALUE && results[1] == Integer.MIN_VALUE;
        //@ assert results[2] == -2 && results[3] == 0;
    }

    void remainder() {
        float x = -5.5f;
        //@ assert x % 2 == -1.5f;
    }

    //@ requires n == 1;
    //@ ensures \result == 0.5;
    double half(int n) {
        return n / 2; // fails: Postcondition
    }

    //@ requires n == 16_777_217;
    //@ ensures \result == n;
    double throughFloat(int n) {
        return n > 0 ? n : 0f; // fails: Postcondition
    }

    static void truncatesConstants() {
        float whole = (int) -4.5;
        //@ assert whole == -4 && (long) 1e10 == 10000000000L && (int) -0.5f == 0;
    }
}
