package audit;

import shop.Sold;
import shop.Till;

public class Auditor {
  when Sold do watch;
  when shop.Till.Closing do empty;
  when Till.Closing do pretend;

  public void watch(Sold sale) throws Throwable {
    //@ assert amount > 0 && sale.amount() > 0 && sale.amount > 0;
    invoke(sale);
  }

  public boolean empty(Till.Closing closing) throws Throwable {
    if (closing.invoke()) return true;
    till.takings = 0;
    return true;
  }

  public boolean pretend(Till.Closing closing) throws Throwable {
    return true; // fails: Postcondition by handler
  }

  //@ ensures \result ==> till.takings == 0;
  boolean close(Till till) {
    unregister(register(this));
    boolean closed = announce Till.Closing(till) { return false; };
    return closed;
  }
}
