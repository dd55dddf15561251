import java.io.IOException;

public class Events {
  public static int event Asked { int n; }
  int event AskedTwice extends Asked { String why; }
  void event Risky throws IOException { }

  static StringBuilder log = new StringBuilder();

  static class Adder {
    final String name;
    Adder(String name) { this.name = name; }
    when Asked do add;
    int add(Asked rest) throws Throwable {
      log.append(name).append(rest.n());
      return invoke(rest) + n;
    }
  }

  static class Doubler {
    when AskedTwice do both;
    int both(AskedTwice next) throws Throwable {
      log.append(next.why);
      unregister(this);
      return next.invoke() + next.invoke();
    }
  }

  static class Rescuer {
    when Risky do rescue;
    void rescue(Risky next) throws Throwable {
      try { next.invoke(); } catch (IOException e) { log.append("rescued"); throw e; }
    }
  }

  static int ask(int n) {
    announce Asked(n) { n = n * 10; return n; }
  }

  static void flush(Object value) {
    System.out.println(value + " " + log + ".");
    log.setLength(0);
  }

  public static void main(String[] args) {
    flush(ask(1)); // prints: 10 .
    Adder a = register(new Adder("a"));
    register(new Adder("b"));
    register(a);
    flush(ask(2)); // prints: 26 a2b2a2.
    unregister(a);
    register(new Doubler());
    int runs = 0;
    String last = "";
    int total = announce AskedTwice(1, "!") { runs++; last = "run" + runs; return announce Asked(runs) { return 0; }; };
    flush(total + " " + runs + " " + last); // prints: 10 2 run2 !a1b1a1b1a1b1a2b2.
    flush(announce AskedTwice(0, "?") { return 5; }); // prints: 5 a0b0.
    register(new Rescuer());
    try {
      announce Risky() { if (args.length == 0) throw new IOException("up"); return; }
    } catch (IOException e) {
      flush(e.getMessage()); // prints: up rescued.
    }
    for (int i = 0; i < 2; i++) announce Asked(i) { i++; }
    flush(runs); // prints: 2 a0b0.
  }
}
