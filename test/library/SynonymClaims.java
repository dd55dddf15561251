import java.math.BigInteger;
import java.util.*;

// What docs/openjml.md says of the model fields in specs/synonyms, as contracts that are run like the library's.
//@ spec_bigint_math
class SynonymClaims {
    //@ requires c.isRegular;
    //@ ensures c.elementCount == c.size() && c.isEmpty == c.isEmpty() && c.values.size() == c.size();
    //@ ensures c.isModifiable && c instanceof List ==> c.containsNull == c.contains(null);
    //@ model static void ofCollection(Collection<?> c);

    //@ requires m.isRegular;
    //@ ensures m.size == m.size() && m.isEmpty == m.isEmpty();
    //@ model static void ofMap(Map<?, ?> m);

    //@ requires it.isInStep;
    //@ ensures it.count == it.nextIndex() && it.moreElements == (it.count < it.values.size());
    //@ model static void ofIterator(ListIterator<?> it);

    //@ ensures s.charArray.size() == s.length();
    //@ ensures (\forall int i; 0 <= i && i < s.length(); s.charArray[i] == s.charAt(i));
    //@ model static void ofChars(CharSequence s);

    //@ ensures s.charArray == ((CharSequence) s).charArray && s.theString.equals(s);
    //@ ensures b.accumulatedString.contentEquals(b);
    //@ model static void ofTexts(String s, StringBuilder b);

    //@ ensures b.theByte == b && s.theShort == s && i.theInteger == i && l.theLong == l;
    //@ ensures c.theCharacter == c && z.theBoolean == z;
    //@ ensures Integer.MAX_UNSIGNED_INT == Integer.toUnsignedLong(-1);
    //@ model static void ofIntegers(Byte b, Short s, Integer i, Long l, Character c, Boolean z);

    //@ ensures Float.compare(f.theFloat, f) == 0 && Double.compare(d.theDouble, d) == 0;
    //@ model static void ofFloats(Float f, Double d);

    //@ ensures n.bitLength() < 64 ==> n.value == n.longValue();
    //@ ensures o.value == o.orElse(null) && o.theHashCode == o.hashCode();
    //@ ensures t._message == t.getMessage() && t._cause == t.getCause();
    //@ ensures java.io.PrintStream.eol.equals(System.lineSeparator());
    //@ model static void ofOthers(BigInteger n, Optional<Object> o, Throwable t);
}
