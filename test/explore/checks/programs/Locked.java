// When the contracts and invariants of shared objects are checked.
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;

public class Locked {
  static class Monitor {
    int credit, debit;
    //@ invariant credit == debit;

    //@ requires \lockset.has(this) && \lockset.size() == 1;
    //@ assignable credit, debit;
    //@ ensures credit == \old(credit) + 1;
    synchronized void book() {
      credit++;
      debit++;
    }

    // Its checks are outside the lock, but atomic with taking it and giving it up.
    //@ ensures credit == \old(credit) + 1;
    void bookInBlock() {
      synchronized (this) {
        credit++;
        debit++;
      }
    }

    //@ ensures credit == \old(credit) + 2;
    void bookTwice() { // fails: Postcondition
      book();
      book();
    }

    synchronized void bookSlowly() throws InterruptedException {
      credit++;
      wait(1);
      debit++;
    }

    /*@ pure */ synchronized int balance() { return credit - debit; }

    //@ requires \lockset.has(this);
    void inspect() {}
  }

  static class Guarded {
    final ReentrantLock lock = new ReentrantLock();
    volatile int credit, debit;
    //@ invariant credit == debit;

    //@ assignable credit, debit;
    //@ ensures credit == \old(credit) + 1;
    void book() {
      lock.lock();
      credit++;
      //@ assert \lockset.has(lock);
      debit++;
      lock.unlock();
    }

    void idle() {}

    /*@ pure */ int balance() {
      lock.lock();
      int balance = credit - debit;
      lock.unlock();
      return balance;
    }

    void bookHalf() { // fails: InvariantExit
      lock.lock();
      credit++;
      lock.unlock();
    }
  }

  static class Permitted {
    final Semaphore permit = new Semaphore(1);
    int credit, debit;
    //@ invariant credit >= debit;
    //@ invariant credit == debit; // undecided: another thread may be at work

    void book() {
      permit.acquireUninterruptibly();
      credit++;
      debit++;
      permit.release();
    }
  }

  // With no lock, an invariant must hold between any two steps.
  static class Open {
    volatile int low, high;
    //@ invariant low <= high;

    void widen() {
      high++;
      low++;
    }

    void shift() {
      low++;
      high++;
    }

    /*@ pure */ void look() {}
  }

  static class Counter {
    final AtomicInteger value = new AtomicInteger();
    //@ ghost int calls;
    //@ invariant calls == value.get();

    //@ assignable value.*, calls;
    void add() {
      value.incrementAndGet();
      //@ set calls++;
    }
  }

  static void pass(Monitor monitor) {}

  // A specification does not see into another thread's critical section, if it takes the lock.
  static void audit(Monitor monitor, Guarded guarded) {
    //@ assert monitor.balance() == 0 && guarded.balance() == 0;
    //@ assert monitor.credit == monitor.debit; // fails: Assert
  }

  interface Work {
    void run() throws InterruptedException;
  }

  static void both(Work one, Work other) throws InterruptedException {
    Thread thread = new Thread(() -> {
      try {
        one.run();
      } catch (InterruptedException impossible) {
        //@ unreachable;
      }
    });
    thread.start();
    other.run();
    thread.join();
  }

  public static void main(String[] args) throws InterruptedException {
    Monitor monitor = new Monitor();
    Guarded guarded = new Guarded();
    Permitted permitted = new Permitted();
    Open open = new Open();
    Counter counter = new Counter();
    switch (new Random().nextInt(14)) {
      case 0 -> both(monitor::book, monitor::bookInBlock);
      case 1 -> both(monitor::book, () -> pass(monitor));
      case 2 -> both(monitor::book, monitor::bookTwice);
      case 3 -> both(monitor::bookSlowly, () -> monitor.book()); // fails: InvariantEntrance
      case 4 -> monitor.inspect(); // fails: Precondition
      case 5 -> both(guarded::book, guarded::book);
      case 6 -> both(guarded::book, guarded::idle);
      case 7 -> both(() -> {}, guarded::bookHalf);
      case 8 -> both(permitted::book, permitted::book);
      case 9 -> both(open::widen, open::look);
      case 10 -> both(open::shift, () -> open.look()); // fails: InvariantEntrance
      case 11 -> both(monitor::book, () -> audit(monitor, guarded));
      case 12 -> both(guarded::book, () -> audit(monitor, guarded));
      default -> both(counter::add, counter::add);
    }
  }
}
