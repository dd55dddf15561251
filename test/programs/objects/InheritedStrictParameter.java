import java.util.function.Consumer;

class Printer {
  public void accept(String text) {
    text.length();
  }
}

class Sink extends Printer implements Consumer<String> {} // undecided: text is not nullable
