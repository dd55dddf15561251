package java.lang;

final class ObjectCode {
  static String toString(Object self) { return self.getClass().getName() + "@" + Integer.toHexString(self.hashCode()); }

  static void wait(Object self) throws InterruptedException { Machine.inTime(Machine.await(self, self, false, true)); }
  static void wait(Object self, long millis) throws InterruptedException { self.wait(millis, 0); }

  static void wait(Object self, long millis, int nanos) throws InterruptedException {
    Machine.inTime(Machine.await(self, self, Machine.isTimed(millis, nanos), true));
  }

  static void notify(Object self) { Machine.signal(self, self); }
  static void notifyAll(Object self) { Machine.signalAll(self, self); }

  static Object clone(Object self) throws CloneNotSupportedException {
    if (!(self instanceof Cloneable)) throw new CloneNotSupportedException(self.getClass().getName());
    return Machine.copy(self);
  }
}
