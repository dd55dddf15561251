package java.io;

/** System.out and System.err. What is printed is no part of the state, so printing is no point of scheduling. */
public class PrintStream {
  /** The machine makes the two objects, with "out" or "err" here. */
  private String name;

  private PrintStream(int never) {}

  public void flush() {}
  public void print(String text) { Machine.print(this, text); }
  public void print(char[] letters) { print(String.valueOf(letters)); }
  public void println() { print("\n"); }
  public void println(char[] letters) { println(String.valueOf(letters)); }
  public void print(boolean value) { print("" + value); }
  public void print(char value) { print("" + value); }
  public void print(int value) { print("" + value); }
  public void print(long value) { print("" + value); }
  public void print(float value) { print("" + value); }
  public void print(double value) { print("" + value); }
  public void print(Object value) { print(Machine.shown(value)); }
  public void println(boolean value) { print(value + "\n"); }
  public void println(char value) { print(value + "\n"); }
  public void println(int value) { print(value + "\n"); }
  public void println(long value) { print(value + "\n"); }
  public void println(float value) { print(value + "\n"); }
  public void println(double value) { print(value + "\n"); }
  public void println(String value) { print(value + "\n"); }
  public void println(Object value) { println(Machine.shown(value)); }
  public PrintStream format(String format, Object... values) { return printf(format, values); }

  public PrintStream printf(String format, Object... values) {
    print(String.format(format, values));
    return this;
  }
}
