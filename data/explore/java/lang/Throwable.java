package java.lang;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.Objects;

public class Throwable {
  /** The machine looks for these two in the first fields. */
  private String message;
  private Throwable cause;
  private boolean hasCause;
  private boolean dropsSuppressed;
  private Throwable[] suppressed;

  public Throwable() {}
  public Throwable(String message) { this.message = message; }
  public Throwable(Throwable cause) { this(cause == null ? null : cause.toString(), cause); }
  public Throwable(String message, Throwable cause) { this(message, cause, true, true); }

  protected Throwable(String message, Throwable cause, boolean keepsSuppressed, boolean hasTrace) {
    this.message = message;
    this.cause = cause;
    hasCause = true;
    dropsSuppressed = !keepsSuppressed;
  }

  public String getMessage() { return message; }
  public String getLocalizedMessage() { return getMessage(); }
  public Throwable getCause() { return cause; }
  public Throwable fillInStackTrace() { return this; }
  public void printStackTrace() { System.err.println(this); }
  public void printStackTrace(PrintStream stream) { stream.println(this); }
  public final synchronized Throwable[] getSuppressed() { return suppressed == null ? new Throwable[0] : suppressed.clone(); }

  public String toString() {
    String text = getLocalizedMessage();
    return text == null ? getClass().getName() : getClass().getName() + ": " + text;
  }

  public synchronized Throwable initCause(Throwable cause) {
    if (hasCause) throw new IllegalStateException("Can't overwrite cause with " + Objects.toString(cause, "a null"), this);
    if (cause == this) throw new IllegalArgumentException("Self-causation not permitted", this);
    this.cause = cause;
    hasCause = true;
    return this;
  }

  public final synchronized void addSuppressed(Throwable other) {
    if (other == this) throw new IllegalArgumentException("Self-suppression not permitted", other);
    Objects.requireNonNull(other, "Cannot suppress a null exception.");
    if (dropsSuppressed) return;
    suppressed = suppressed == null ? new Throwable[1] : Arrays.copyOf(suppressed, suppressed.length + 1);
    suppressed[suppressed.length - 1] = other;
  }
}
