// Three readers and two writers share a document. Readers may work together, and a writer works alone.
//   almagest explore ReadersWriters.java
//   almagest explore ReadersWriters.java --main TrustingReaders    has a fault
public class ReadersWriters {
  /*@ spec_public @*/ protected int readers;
  /*@ spec_public @*/ protected int writers;
  /** Equal, except while a writer is at work. */
  private int title, body;

  //@ public invariant readers >= 0 && (writers == 0 || (writers == 1 && readers == 0));

  //@ ensures readers > 0;
  synchronized void startReading() throws InterruptedException {
    while (writers > 0) wait();
    readers++;
  }

  //@ requires readers > 0;
  //@ ensures readers == \old(readers) - 1;
  synchronized void stopReading() {
    readers--;
    if (readers == 0) notifyAll();
  }

  //@ ensures writers == 1;
  synchronized void startWriting() throws InterruptedException {
    while (readers > 0 || writers > 0) wait();
    writers++;
  }

  //@ requires writers == 1;
  //@ ensures writers == 0;
  synchronized void stopWriting() {
    writers--;
    notifyAll();
  }

  static void drive(ReadersWriters gate, int readers, int writers) {
    for (int i = 0; i < readers; i++) {
      new Thread(() -> {
        try {
          gate.startReading();
          //@ assert gate.title == gate.body;
          gate.stopReading();
        } catch (InterruptedException stop) {
        }
      }).start();
    }
    for (int i = 0; i < writers; i++) {
      new Thread(() -> {
        try {
          gate.startWriting();
          gate.title++;
          gate.body++;
          gate.stopWriting();
        } catch (InterruptedException stop) {
        }
      }).start();
    }
  }

  public static void main(String[] args) {
    drive(new ReadersWriters(), 3, 2);
  }
}

// The fault: a reader that is woken does not look again, though another writer may have got in first.
class TrustingReaders extends ReadersWriters {
  synchronized void startReading() throws InterruptedException {
    if (writers > 0) wait();
    readers++;
  }

  public static void main(String[] args) {
    drive(new TrustingReaders(), 1, 2);
  }
}
