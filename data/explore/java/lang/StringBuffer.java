package java.lang;

public final class StringBuffer implements CharSequence {
  private final StringBuilder text = new StringBuilder();

  public StringBuffer() {}
  public StringBuffer(String start) { text.append(start.toString()); }

  public synchronized int length() { return text.length(); }
  public synchronized char charAt(int index) { return text.charAt(index); }
  public synchronized CharSequence subSequence(int begin, int end) { return text.substring(begin, end); }
  public synchronized void setLength(int length) { text.setLength(length); }
  public synchronized String toString() { return text.toString(); }
  public StringBuffer append(boolean value) { return append("" + value); }
  public StringBuffer append(char value) { return append("" + value); }
  public StringBuffer append(int value) { return append("" + value); }
  public StringBuffer append(long value) { return append("" + value); }
  public StringBuffer append(double value) { return append("" + value); }
  public synchronized StringBuffer append(Object value) { return append("" + value); }

  public synchronized StringBuffer append(String value) {
    text.append(value);
    return this;
  }
}
