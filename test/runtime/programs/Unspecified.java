import java.util.*;

/** With no contract in the file, nulls and overflow are the program's own business. */
public class Unspecified {
  String name;
  int hash;

  //@Override
  public int hashCode() { return hash = Integer.MAX_VALUE * (hash + 31); }

  static String none(String any) { return null; }

  public static void main(String[] args) {
    String text = none(null);
    System.out.println(new Unspecified().hashCode() + " " + text + " //@ assert false;".length()); // prints: 2147483617 null18
  }
}
