package java.lang;

public final class StringBuilder implements CharSequence {
  private String text = "";

  public StringBuilder() {}
  public StringBuilder(String start) { text = start.toString(); }
  public StringBuilder(CharSequence start) { text = start.toString(); }
  public StringBuilder(int capacity) { if (capacity < 0) throw new NegativeArraySizeException("" + capacity); }

  public int length() { return text.length(); }
  public boolean isEmpty() { return text.isEmpty(); }
  public char charAt(int index) { return text.charAt(index); }
  public int indexOf(String part) { return text.indexOf(part); }
  public int indexOf(String part, int from) { return text.indexOf(part, from); }
  public int lastIndexOf(String part) { return text.lastIndexOf(part); }
  public String substring(int begin) { return "" + text.substring(begin); }
  public String substring(int begin, int end) { return "" + text.substring(begin, end); }
  public CharSequence subSequence(int begin, int end) { return substring(begin, end); }
  public String toString() { return "" + text; }
  public StringBuilder append(char[] letters) { return append(String.valueOf(letters)); }
  public StringBuilder append(boolean value) { return append("" + value); }
  public StringBuilder append(char value) { return append("" + value); }
  public StringBuilder append(int value) { return append("" + value); }
  public StringBuilder append(long value) { return append("" + value); }
  public StringBuilder append(float value) { return append("" + value); }
  public StringBuilder append(double value) { return append("" + value); }
  public StringBuilder append(Object value) { return append("" + value); }
  public StringBuilder append(CharSequence value) { return append("" + value); }
  public StringBuilder insert(int at, boolean value) { return insert(at, "" + value); }
  public StringBuilder insert(int at, char value) { return insert(at, "" + value); }
  public StringBuilder insert(int at, int value) { return insert(at, "" + value); }
  public StringBuilder insert(int at, long value) { return insert(at, "" + value); }
  public StringBuilder insert(int at, float value) { return insert(at, "" + value); }
  public StringBuilder insert(int at, double value) { return insert(at, "" + value); }
  public StringBuilder insert(int at, Object value) { return insert(at, "" + value); }
  public StringBuilder insert(int at, String value) { return replace(at, at, "" + value); }
  public StringBuilder delete(int begin, int end) { return replace(begin, end, ""); }

  public StringBuilder append(String value) {
    text += value;
    return this;
  }

  public StringBuilder replace(int begin, int end, String value) {
    int last = Math.min(end, text.length());
    text.substring(begin, last);
    text = text.substring(0, begin).concat(value).concat(text.substring(last));
    return this;
  }

  public StringBuilder deleteCharAt(int index) {
    charAt(index);
    return delete(index, index + 1);
  }

  public void setCharAt(int index, char letter) { deleteCharAt(index).insert(index, letter); }

  public void setLength(int length) {
    text = length > text.length() ? text + "\0".repeat(length - text.length()) : text.substring(0, length);
  }

  /** A surrogate pair stays in its order. */
  public StringBuilder reverse() {
    String old = text;
    String reversed = "";
    for (int i = 0, end; i < old.length(); i = end) {
      boolean isPair = i + 1 < old.length() && old.charAt(i) >> 10 == 0x36 && old.charAt(i + 1) >> 10 == 0x37;
      end = i + (isPair ? 2 : 1);
      reversed = old.substring(i, end) + reversed;
    }
    text = reversed;
    return this;
  }
}
