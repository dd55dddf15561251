// A body that a class does not write must still meet the interfaces that the class adds.
class Absent {
    public /*@ nullable @*/ String name() {
        return null; // fails: PossiblyNullReturn
    }
}

interface Named {
    String name();
}

class InheritedResult extends Absent implements Named {}

interface Small {
    //@ ensures \result == 1;
    int size();
}

class InheritedFromLibrary extends java.util.ArrayList<String> implements Small {} // undecided: does not define itself

interface Hashed {
    //@ also ensures \result == 1;
    int hashCode();
}

class Plain implements Hashed {} // undecided: does not define itself

record Pair(int size) implements Small {} // fails: Postcondition

record Point(int x) implements Hashed {} // undecided: does not define itself
