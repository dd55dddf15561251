// An invariant with \reach may depend on any field, so a write cannot be taken to keep it.
class Acyclic {
  /*@ nullable */ Acyclic next;
  //@ invariant !\reach(next).has(this); // undecided: \reach

  //@ skipesc
  Acyclic() {}

  void close() { next = this; }
}
