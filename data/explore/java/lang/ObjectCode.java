package java.lang;

final class ObjectCode {
  static String toString(Object self) { return self.getClass().getName() + "@" + Integer.toHexString(self.hashCode()); }

  static Object clone(Object self) throws CloneNotSupportedException {
    if (!(self instanceof Cloneable)) throw new CloneNotSupportedException(self.getClass().getName());
    return Machine.copy(self);
  }
}
