public class GuardedLemmas {
  //@ model static pure boolean isGood(int n);

  //@ requires n > 0;
  //@ ensures isGood(n);
  //@ model static pure void lemma(int n);

  static void guarded(int n) {
    //@ use n > 0 ==> lemma(n);
    //@ assert n > 0 ==> isGood(n);
  }

  static void saysNothingElsewhere(int n) {
    //@ use n > 0 ==> n > 5 ==> lemma(n);
    //@ assert n > 0 ==> isGood(n); // fails: Assert
  }

  static void guardTooWeak(int n) {
    //@ use n >= 0 ==> lemma(n); // fails: UndefinedLemmaPrecondition
  }

  static void guardUndefined(int n) {
    //@ use 1 / n > 0 ==> lemma(1); // fails: UndefinedDivideByZero
  }
}
