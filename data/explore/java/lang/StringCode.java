package java.lang;

import java.util.ArrayList;
import java.util.Arrays;

/** The methods of String that use other objects. A constructor is called make, and its first argument is null. */
final class StringCode {
  static String make(String self) { return make(self, ""); }
  static String make(String self, String text) { return "" + text.toString(); }
  static String make(String self, StringBuilder text) { return make(self, text.toString()); }
  static String make(String self, char[] letters) { return valueOf(letters); }
  static String make(String self, char[] letters, int offset, int count) { return valueOf(letters, offset, count); }
  static String valueOf(Object value) { return value == null ? "null" : value.toString(); }
  static String valueOf(boolean value) { return value ? "true" : "false"; }
  static String valueOf(char[] letters) { return valueOf(letters, 0, letters.length); }
  static String format(String format, Object[] values) { return new Formatting(format, values).text(); }
  static String formatted(String self, Object[] values) { return format(self, values); }
  static String join(CharSequence glue, CharSequence[] parts) { return join(glue, Arrays.asList(parts)); }
  static boolean contains(String self, CharSequence part) { return self.indexOf(part.toString()) >= 0; }
  static boolean contentEquals(String self, CharSequence other) { return self.equals(other.toString()); }
  static boolean equalsIgnoreCase(String self, String other) { return other != null && self.compareToIgnoreCase(other) == 0; }
  static CharSequence subSequence(String self, int begin, int end) { return self.substring(begin, end); }

  static String valueOf(char[] letters, int offset, int count) {
    if (offset < 0 || count < 0 || offset > letters.length - count)
      throw new StringIndexOutOfBoundsException("offset " + offset + ", count " + count + ", length " + letters.length);
    String text = make(null);
    for (int i = 0; i < count; i++) text += letters[offset + i];
    return text;
  }

  static char[] toCharArray(String self) {
    char[] letters = new char[self.length()];
    for (int i = 0; i < letters.length; i++) letters[i] = self.charAt(i);
    return letters;
  }

  static String join(CharSequence glue, Iterable<? extends CharSequence> parts) {
    String between = glue.toString();
    String text = null;
    for (CharSequence each : parts) text = (text == null ? "" : text + between) + each;
    return text == null ? "" : text;
  }

  static String replace(String self, CharSequence target, CharSequence replacement) {
    String sought = target.toString();
    String put = replacement.toString();
    if (!self.contains(sought)) return self;
    String text = "";
    for (int at = 0; at <= self.length(); ) {
      boolean found = self.startsWith(sought, at);
      if (found) text += put;
      if (found && !sought.isEmpty()) at += sought.length();
      else if (at++ < self.length()) text += self.charAt(at - 1);
    }
    return text;
  }

  static String[] split(String self, String separator) { return split(self, separator, 0); }

  static String[] split(String self, String separator, int limit) {
    boolean isPlain = !separator.isEmpty();
    for (char each : separator.toCharArray()) isPlain &= ".$|()[]{}^?*+\\".indexOf(each) < 0;
    if (!isPlain) throw Machine.refuse("java.lang.String.split with a regular expression");
    if (!self.contains(separator)) return new String[] {self};
    ArrayList<String> parts = new ArrayList<>();
    int start = 0;
    for (int end; parts.size() + 1 != limit && (end = self.indexOf(separator, start)) >= 0; start = end + separator.length())
      parts.add(self.substring(start, end));
    parts.add(self.substring(start));
    while (limit == 0 && !parts.isEmpty() && parts.getLast().isEmpty()) parts.removeLast();
    return parts.toArray(new String[0]);
  }
}
