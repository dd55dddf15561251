package events;

/** A till's total has changed. */
public void event Charged {
  /** The one that rang. */
  Till till;

  relies requires true
         ensures till.total >= 0

  requires true
  assignable till.total
  assumes {
    next.invoke();
    requires till.total >= 0 ensures 0 <= till.total && till.total <= 50;
  }
  ensures 0 <= till.total && till.total <= 50
}
