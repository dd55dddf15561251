package java.util;

public final class StringJoiner {
  private final String glue;
  private final String prefix;
  private final String suffix;
  private String middle;

  public StringJoiner(CharSequence glue) { this(glue, "", ""); }

  public StringJoiner(CharSequence glue, CharSequence prefix, CharSequence suffix) {
    this.glue = glue.toString();
    this.prefix = prefix.toString();
    this.suffix = suffix.toString();
  }

  public int length() { return toString().length(); }
  public String toString() { return prefix + (middle == null ? "" : middle) + suffix; }

  public StringJoiner add(CharSequence part) {
    middle = (middle == null ? "" : middle + glue) + part;
    return this;
  }
}
