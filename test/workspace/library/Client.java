import lib.Library;
import marked.Marked;
import org.jspecify.annotations.Nullable;

// What is named bad must not verify, and the rest must.
class Client {
  Object sure(Library l) { return l.sure(); }
  Object always(Library l) { return l.always(); }
  Object sureArray(Library l) { return l.sureArray(); }
  void take(Library l) { l.take(null, ""); }
  void inner(Library l) { l.new Inner("", null); }
  Object badPlain(Library l) { return l.plain(); }
  Object badMaybe(Library l) { return l.maybe(); }
  Object badArray(Library l) { return l.sureElements(); }
  Object[] badElements(Library l) { return l.sureArray(); }
  Object badArgument(Library l) { return l.sureArgument(); }
  void badTake(Library l) { l.take("", null); }
  void badInner(Library l) { l.new Inner(null, ""); }

  Object field(Marked m) { return m.field; }
  Object[] all(Marked m) { return m.all(); }
  Object some(Marked m) { return m.some(); }
  Object nested(Marked.Named n) { return n.name(); }
  void nullable(Marked m) { m.take("", null); m.any(null); }
  boolean same(Marked.Unit u) { return u.equals(null); }
  void badField(Marked m) { m.field = null; }
  Object[] badSome(Marked m) { return m.some(); }
  Object badOptional(Marked m) { return m.optional(); }
  Object badForeign(Marked m) { return m.foreign(); }
  Object badUnmarked(Marked m) { return m.unmarked(); }
  Object badAny(Marked m) { return m.any(null); }
  void badPresent(Marked m) { m.present(null); }
  void badFirst(Marked m) { m.take(null, ""); }
  Object badSpecified(Marked.Sized s) { return s.label(); }
  Marked.Named badLambda() { return () -> null; }
  Object badOwn(@Marked.CheckForNull String s) { return s; }

  int side(Library.Side s) { return switch (s) { case LEFT -> 1; case RIGHT -> 2; }; }
  int shape(Library.Shape s) { return switch (s) { case Library.Dot d -> 1; case Library.Line l -> 2; }; }
}

record GoodRecord(String name) implements Marked.Named {}

record BadRecord(@Nullable String name) implements Marked.Named {}

record BadSizedRecord(int size, String label) implements Marked.Sized {}

class GoodHeir extends Library.SureBase implements Marked.Named {}

class BadHeir extends Library.Base implements Marked.Named {}

abstract class BadSizedHeir extends Library.Base implements Marked.Sized {}
