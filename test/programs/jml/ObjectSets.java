// Only `explore` evaluates \reach and \lockset. A proof that needs one is undecided.
class ObjectSets {
  /*@ nullable */ ObjectSets next;

  //@ requires \lockset.has(this); // undecided: \lockset
  void locked() {}

  //@ ensures \reach(this).has(other); // undecided: \reach
  void link(ObjectSets other) { next = other; }

  //@ ghost \set<Object> s = \set.<Object>empty();

  //@ requires s.has(a) && !s.has(b);
  //@ ensures s.insert(b).difference(s).has(b) && s.intersection(s).isSubset(s) && s.int_size() > 0;
  //@ ensures s.has(b);
  void names(Object a, Object b) {} // fails: Postcondition
}
