package events;

public class Till {
  public int total;

  /** Rings up a price. */
  //@ assignable total;
  //@ ensures total >= 0;
  public void charge(int price) {
    announce Charged(this) {
      total = price < 0 ? 0 : price;
    }
  }
}
