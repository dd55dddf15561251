import org.jmlspecs.annotation.*;

class MethodOptions {
  @Options("--code-math=java")
  static int wraps(int x) {
    return x + 1;
  }

  static int checked(int x) {
    return x + 1; // fails: ArithmeticOperationRange
  }

  @Options({"--timeout", "30", "--code-math=bigint"})
  static int unbounded(int x) { // trusted: no bounds
    return x + 1;
  }

  //@ @Options("--check-feasibility=reachable")
  static void inAComment(int x) {
    if (x != x) {
      //@ reachable; // fails: Infeasible
    }
  }

  @Options("--no-such-option") // warning: cannot set no-such-option
  static void unknown() {}

  @Options("--code-math=java")
  static class Nested {
    static int inherits(int x) {
      return x + 1;
    }

    @Options("--code-math=safe")
    static int overrides(int x) {
      return x + 1; // fails: ArithmeticOperationRange
    }
  }

  @Options("--code-math=bigint")
  static class Unbounded { // trusted: integers in MethodOptions.Unbounded are
    static int most = Integer.MAX_VALUE;
    static int more = most + 1;
  }

  @Options("--arithmetic-failure=quiet") // trusted: overflow is not checked
  static int quiet(int x) {
    return x + 1;
  }

  @SkipEsc
  static int skipped(int x) { // trusted: skipesc
    return 1 / x;
  }

  //@ skipesc
  static class Skipped {
    class Inner {
      int too(int x) { // trusted: skipesc
        return 1 / x;
      }
    }
  }

  @SkipRac
  static int provedAllTheSame(int x) {
    return 1 / x; // fails: PossiblyDivideByZero
  }
}
