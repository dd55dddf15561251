package shop;

public class Till {
  public int takings;

  public boolean event Closing { Till till; ensures \result ==> till.takings == 0 }

  //@ requires amount > 0;
  //@ ensures takings >= \old(takings);
  public void sell(int amount) {
    announce shop.Sold(this, amount) { if (takings < 1000 && amount < 1000) takings += amount; }
  }

  // Ptolemy reserves no word.
  int event(int announce, int when) {
    int refining = announce, either = when, invoke = 0;
    return refining > either ? invoke : 1;
  }
}
