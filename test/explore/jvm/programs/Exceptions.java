import java.util.*;

public class Exceptions {
  static <T> T note(T value) { System.out.println(value); return value; }
  interface Action { void run() throws Exception; }
  static void named(Action action) { try { action.run(); note("fine"); } catch (Throwable e) { note(e.getClass().getName()); } }
  static void told(Action action) { try { action.run(); note("fine"); } catch (Throwable e) { note(e + " / " + e.getCause() + Arrays.toString(e.getSuppressed())); } }
  static class Custom extends Exception { final int code; Custom(int code, Throwable cause) { super("code " + code, cause); this.code = code; } public String getMessage() { return super.getMessage() + "!"; } }
  record Door(String name, boolean sticks) implements AutoCloseable { public void close() throws Custom { note("close " + name); if (sticks) throw new Custom(name.length(), null); } }
  int field;
  static int overridden() { try { return 1; } finally { out: try { return 2; } finally { break out; } } }
  static int kept() { int x = 1; try { return x; } finally { x = 2; } }
  static int swallowed() { for (int i = 0; ; i++) try { throw new Error(); } finally { if (i < 2) continue; return i; } }
  static synchronized void locked() { throw new IllegalStateException(new RuntimeException("inner")); }

  public static void main(String[] args) {
    int[] none = null;
    int[] two = new int[2];
    Exceptions nobody = null;
    named(() -> none[note(0)] = note(1));
    named(() -> none[note(2)] += note(3));
    named(() -> nobody.field = note(4));
    named(() -> nobody.equals(note(5)));
    named(() -> note(none.length));
    named(() -> none.clone());
    named(() -> { throw null; });
    named(() -> { synchronized (nobody) { note("inside"); } });
    named(() -> { switch ((String) null) { default: note("default"); } });
    named(() -> { for (int each : none) note(each); });
    named(() -> { Long boxed = null; note(boxed + 1); });
    named(() -> note((String) (Object) 1));
    named(() -> note((int) (Object) 1L));
    named(() -> note((Object[]) (Object) two));
    named(() -> { Object[] all = new String[1]; all[0] = "x"; all[0] = note(6); });
    named(() -> { Object[][] all = new Number[1][]; all[0] = new Integer[0]; all[0] = new Object[0]; });
    named(() -> { List<String> words = (List) List.of(1); words.get(0); note("unchecked"); note(words.get(0).length()); });
    named(() -> System.arraycopy(two, 1, two, 0, 2));
    named(() -> System.arraycopy(two, 0, new long[2], 0, 1));
    named(() -> System.arraycopy(new Object[] {"a", 1}, 0, new String[2], 0, 2));
    named(() -> Arrays.copyOfRange(two, 3, 4));
    told(() -> two[note(2)] = note(7));
    told(() -> two[-1]++);
    told(() -> note(new int[0][note(-3)]));
    told(() -> note(new int[-1]));
    told(() -> note(1L % two[0]));
    told(() -> { throw new AssertionError(two.length + 0.5); });
    told(() -> { assert two.length == 2 : note("unused"); });
    told(() -> { throw new Custom(3, new java.io.IOException("disk")); });
    told(() -> { try (Door a = new Door("a", true); Door b = null; Door c = new Door("ccc", true)) { throw new Error("body"); } });
    told(() -> { Door a = new Door("a", true); try (a; Door b = new Door("bb", true)) { return; } finally { note("finally"); } });
    told(() -> { throw (Exception) new Exception("outer").initCause(new Error()); });
    told(() -> new Exception("outer", null).initCause(new Error()));
    told(() -> Math.addExact(Integer.MAX_VALUE, 1));
    told(() -> Math.multiplyExact(1L << 62, 2L));
    told(() -> Integer.parseInt("2147483648"));
    told(() -> Objects.requireNonNull(null, "what"));
    told(() -> new ArrayList<>().get(0));
    told(Exceptions::locked);
    note(overridden() + " " + kept() + " " + swallowed());
    throw new NoSuchElementException();
  }
}
