public class Initialization {
  static int note(String text) { System.out.println(text); return text.length(); }

  interface Quiet { int Q = note("Quiet"); }
  interface Loud { int L = note("Loud"); default void talk() {} }
  interface Louder extends Loud { int M = note("Louder"); }
  static class Top { static int top = note("Top"); static final int CONSTANT = 4 * 5; static final String TEXT = "a" + 1; static void inherited() {} }
  static class Middle extends Top implements Quiet, Louder { static { note("Middle"); } }
  static class Bottom extends Middle { static int bottom = note("Bottom"); Bottom(int x) {} }
  static class Written { static int value = note("Written"); }
  static class Left { static int value = Right.value + 1; }
  static class Right { static int value = Left.value + 10; }
  static class Early { static final Early ONE = new Early(); static int late = 7; static final Integer BOXED = 3; final String seen = late + " " + BOXED; }
  static class Broken { static int value = 1 / note(""); }
  static class Fatal { static { if (true) throw new AssertionError("fatal"); } static void touch() {} }
  static class Heir extends Fatal { static void touch() {} }
  enum Color { RED, GREEN; static { note("colors " + values().length); } Color() { note("color " + this); } }
  static Written absent() { note("target"); return null; }

  public static void main(String[] args) {
    note("start " + Top.CONSTANT + Bottom.TEXT + new Bottom[1].length + Bottom.class.getSimpleName() + (args instanceof Object));
    Bottom.inherited();
    note("" + Bottom.top);
    new Bottom(note("argument"));
    note("" + Middle.Q + Middle.M);
    absent().value = note("right side");
    note(Left.value + " " + Right.value + " " + Early.ONE.seen);
    try { Broken.value++; } catch (ExceptionInInitializerError e) { note("" + e.getCause() + e.getMessage()); }
    try { Broken.value++; } catch (NoClassDefFoundError e) { note("again"); }
    try { Heir.touch(); } catch (AssertionError e) { note(e.getMessage()); }
    try { Heir.touch(); } catch (NoClassDefFoundError e) { note("heir again"); }
    note(Color.GREEN.name());
  }
}
