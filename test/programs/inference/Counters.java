class Counters {
  //@ requires 0 <= a && a <= 1000 && 0 <= b && b <= 1000;
  //@ ensures \result == a * b;
  static int multiply(int a, int b) {
    int product = 0;
    for (int i = 0; i < b; i++) product += a;
    return product;
  }

  //@ requires n >= 0 && d > 0;
  //@ ensures \result * d <= n && n < (\result + 1) * d;
  static int divide(int n, int d) {
    int q = 0, r = n;
    while (r >= d) {
      r -= d;
      q++;
    }
    return q;
  }

  //@ requires 0 <= n && n <= 10000;
  //@ ensures 2 * \result == n * (n + 1);
  static int triangle(int n) {
    int sum = 0;
    for (int i = 1; i <= n; i++) sum += i;
    return sum;
  }

  //@ requires 0 <= n && n <= 1000000;
  //@ ensures \result * \result <= n && n < (\result + 1) * (\result + 1);
  static int root(int n) {
    int r = 0;
    while ((r + 1) * (r + 1) <= n) r++;
    return r;
  }

  //@ requires 0 <= n && n <= 1000;
  //@ ensures \result == 3 * n;
  static int countDown(int n) {
    int total = 0;
    while (n > 0) {
      n--;
      total += 3;
    }
    return total;
  }

  //@ requires 0 <= n && n < 1000;
  //@ ensures \result % 2 == 0 && n <= \result && \result <= n + 1;
  static int roundUp(int n) {
    int even = 0;
    while (even < n) even += 2;
    return even;
  }

  //@ requires 0 <= n && n <= 1000;
  //@ ensures \result[0] + \result[1] == n;
  static int[] share(int n, boolean[] coins) {
    int heads = 0, tails = 0;
    for (int i = 0; i != n; i++) {
      if (i < coins.length && coins[i]) heads++;
      else tails++;
    }
    return new int[] {heads, tails};
  }

  //@ requires n >= 1;
  //@ ensures \result == n;
  static int atLeastOnce(int n) {
    int i = 0;
    do i++; while (i < n);
    return i;
  }

  //@ requires n >= 0;
  //@ ensures \result == n;
  static int forever(int n) {
    int i = 0;
    while (true) {
      if (i == n) break;
      i++;
    }
    return i;
  }

  //@ requires n >= 0;
  //@ ensures 0 <= \result && \result <= n;
  static int halvings(int n) {
    int count = 0;
    for (int rest = n; rest > 0; rest /= 2) count++;
    return count;
  }

  //@ requires 0 <= rows && rows <= 100 && 0 <= columns && columns <= 100;
  //@ ensures \result == rows * columns;
  static int cells(int rows, int columns) {
    int count = 0;
    for (int r = 0; r < rows; r++) for (int c = 0; c < columns; c++) count++;
    return count;
  }

  //@ requires n >= 0;
  //@ ensures \result == (n == 0 ? 1 : 2 * twoTo(n - 1));
  //@ model static pure \bigint twoTo(int n);

  //@ requires 0 <= n;
  //@ ensures \result == twoTo(n);
  //@ code_bigint_math
  static long power(int n) {
    long result = 1;
    for (int left = n; left > 0; left--) result *= 2;
    return result;
  }

  //@ requires n >= 0;
  //@ ensures \result == (n < 2 ? n : fib(n - 1) + fib(n - 2));
  //@ model static pure \bigint fib(int n);

  //@ requires 0 <= n && n < 50;
  //@ ensures \result == fib(n);
  //@ code_bigint_math
  static long fibonacci(int n) {
    long a = 0, b = 1;
    for (int i = 0; i < n; i++) {
      long next = a + b;
      a = b;
      b = next;
    }
    return a;
  }

  //@ requires a >= 0 && b >= 0;
  //@ ensures \result == (b == 0 ? a : gcd(b, a % b));
  //@ measured_by b;
  //@ model static pure int gcd(int a, int b);

  //@ requires a >= 0 && b >= 0;
  //@ ensures \result == gcd(a, b);
  static int euclid(int a, int b) {
    while (b != 0) {
      int rest = a % b;
      a = b;
      b = rest;
    }
    return a;
  }
}
