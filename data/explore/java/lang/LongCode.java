package java.lang;

final class LongCode {
  static Long valueOf(String text) { return Long.parseLong(text); }
}
