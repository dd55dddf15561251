package java.lang;

final class NumberCode {
  static byte byteValue(Number self) { return (byte) self.intValue(); }
  static short shortValue(Number self) { return (short) self.intValue(); }
}
