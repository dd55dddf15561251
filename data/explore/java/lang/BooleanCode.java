package java.lang;

final class BooleanCode {
  static boolean parseBoolean(String text) { return "true".equalsIgnoreCase(text); }
  static Boolean valueOf(String text) { return parseBoolean(text); }
}
