package events;

public class Cap {
  when Charged do limit;

  /** Keeps the total within 50. */
  public void limit(Charged next) {
    next.invoke();
    refining requires till.total >= 0 ensures 0 <= till.total && till.total <= 50 {
      if (till.total > 50) till.total = 50;
    }
  }
}
