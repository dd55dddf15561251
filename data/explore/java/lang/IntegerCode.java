package java.lang;

final class IntegerCode {
  static Integer valueOf(String text) { return Integer.parseInt(text); }
}
