public class Threads {
  static class Account {
    private int credit, debit;
    //@ private invariant credit == debit;
    //@ private ghost int bookings;

    //@ private normal_behavior assignable credit, debit, bookings; ensures credit == \old(credit) + 1;
    synchronized void book() {
      credit++;
      Thread.yield();
      debit++;
      //@ set bookings++;
    }
  }

  static int free;

  //@ ensures \fresh(\result) && (\forall int i; 0 <= i < a.length; \result[i] == \old(a[i]));
  static int[] work(Account account, int[] a) {
    account.book();
    free = 1;
    return a.clone();
  }

  public static void main(String[] args) throws InterruptedException {
    Account account = new Account();
    Thread[] threads = new Thread[4];
    for (int i = 0; i < threads.length; i++) {
      threads[i] = new Thread(() -> { for (int n = 0; n < 2000; n++) work(account, new int[] {n}); });
      threads[i].start();
    }
    for (Thread each : threads) each.join();
    //@ assert account.bookings == 8000;
    System.out.println(account.credit); // prints: 8000
  }
}
