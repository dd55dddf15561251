package java.lang;

/** String.format, for %s, %d, %f, %x, %b, %c, %n and %%, with a width and the flags - and 0. */
final class Formatting {
  private final String format;
  private final Object[] values;
  private int at;
  private int used;

  Formatting(String format, Object[] values) {
    this.format = format;
    this.values = values;
  }

  String text() {
    String text = "";
    for (int start; (start = format.indexOf('%', at)) >= 0; ) {
      text += format.substring(at, start);
      at = start + 1;
      text += specifier();
    }
    return text + format.substring(at);
  }

  private String specifier() {
    if (takes('n')) return "\n";
    if (takes('%')) return "%";
    boolean isLeft = takes('-');
    boolean hasZeros = !isLeft && takes('0');
    int width = peek() == '0' ? 0 : number();
    int places = takes('.') ? (peek() == 'f' ? -2 : number()) : -1;
    if (values == null || used == values.length || (isLeft || hasZeros) && width == 0) throw refusal();
    Object value = values[used++];
    if (hasZeros && (value == null || "dxf".indexOf(peek()) < 0)) throw refusal();
    String text = places == -1 && peek() != 'f' ? converted(value) : decimal(value, places == -1 ? 6 : places);
    String padding = (hasZeros ? "0" : " ").repeat(Math.max(0, width - text.length()));
    if (hasZeros && text.startsWith("-")) return "-" + padding + text.substring(1);
    return isLeft ? text + padding : padding + text;
  }

  private String converted(Object value) {
    boolean isInteger = value instanceof Integer || value instanceof Long || value instanceof Short || value instanceof Byte;
    if (!(value instanceof java.util.Formattable) && takes('s')) return "" + value;
    if ((value == null || isInteger) && takes('d') || value instanceof Character && takes('c')) return "" + value;
    if (takes('b')) return "" + (value instanceof Boolean flag ? flag : value != null);
    if (value instanceof Integer number && takes('x')) return Integer.toHexString(number);
    if (value instanceof Long number && takes('x')) return Long.toHexString(number);
    throw refusal();
  }

  private String decimal(Object value, int places) {
    boolean isReal = value instanceof Double || value instanceof Float;
    if (!isReal || !Double.isFinite(((Number) value).doubleValue()) || places < 0 || !takes('f')) throw refusal();
    return Machine.decimal(((Number) value).doubleValue(), places);
  }

  private int number() {
    int number = 0;
    while (peek() >= '0' && peek() <= '9' && number < 1000) number = 10 * number + format.charAt(at++) - '0';
    return number;
  }

  private char peek() { return at < format.length() ? format.charAt(at) : '\0'; }

  private boolean takes(char expected) {
    if (peek() != expected) return false;
    at++;
    return true;
  }

  private Error refusal() { return Machine.refuse("the format \"" + format + "\" with these arguments"); }
}
