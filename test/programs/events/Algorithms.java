// Control flow in assumes blocks, and the handlers that refine it.
class Queue { int length; int retries; boolean paused; }

void event Drained {
  Queue queue;
  requires queue.length >= 0
  assumes { while (queue.length > 0) next.invoke(); }
  ensures queue.length >= 0
}

void event Overdrawn {
  Queue queue;
  relies ensures true
  requires queue.length >= 0
  assumes { while (queue.length > 0) next.invoke(); } // fails: LoopInvariant by event
}

void event Retried {
  Queue queue;
  relies ensures true
  assumes {
    int tries = 0;
    //@ ghost int before = queue.retries;
    //@ loop_invariant 0 <= tries && tries <= 3 && before == \old(queue.retries);
    while (tries < 3) {
      either { next.invoke(); } or { assignable queue.paused; }
      tries++;
    }
    queue.retries = tries;
  }
  ensures queue.retries == 3
}

void event EachOf {
  Queue queue;
  int[] rounds;
  requires queue.length >= 0
  assumes { for (int round : rounds) next.invoke(); }
  ensures queue.length >= 0
}

void event Logged { Queue queue; requires queue.length >= 0 ensures queue.length >= 0 }

void event Wrapped {
  Queue queue;
  requires queue.length >= 0
  assumes {
    announce Logged(queue) { next.invoke(); }
    refining preserves queue.length >= 0 { either { queue.paused = true; } or { queue.paused = false; } }
  }
  ensures queue.length >= 0
}

void event Sequenced {
  Queue queue;
  assumes {
    either { } or { next.invoke(); }
    next.invoke();
    either { queue.retries = 0; } or { queue.retries = 1; } or { queue.retries = 2; }
  }
}

void event OneChoiceIsWrong { // fails: Postcondition by event
  Queue queue;
  assumes { either { queue.length = 0; } or { queue.length = -1; } }
  ensures queue.length >= 0
}

void event Restored {
  Queue queue;
  relies ensures true
  assumes {
    //@ ghost int before = queue.length;
    next.invoke();
    assignable queue.length ensures queue.length >= before;
  }
  ensures queue.length >= old(queue.length)
}

void event Stepped {
  Queue queue;
  relies ensures true
  assumes { establishes queue.length == old(queue.length) + 1; }
  ensures queue.length > old(queue.length)
}

void event Undefined {
  /*@ nullable @*/ Queue queue;
  requires queue.length > 0 // fails: UndefinedNullDeReference by event
}

void event DefinedTogether {
  /*@ nullable @*/ Queue queue;
  /*@ nullable @*/ Queue spare;
  relies requires queue != null && spare.length > 0
  requires spare != null && queue.length > 0
}

class Handlers {
  when Drained do drain;
  when Overdrawn do innocent;
  when Retried do retry;
  when EachOf do each;
  when Wrapped do wrap;
  when Sequenced do once;
  when Sequenced do twice;
  when Restored do restore;
  when Stepped do wraps;

  void drain(Drained rest) throws Throwable {
    while ((rest.queue().length > 0)) { { invoke(rest); } }
    return;
  }

  void innocent(Overdrawn rest) {
    while (rest.queue.length > 0) rest.invoke();
  }

  void retry(Retried rest) {
    int attempt = 0;
    while (attempt < 3) {
      if (!queue.paused) rest.invoke();
      else refining assignable queue.paused { queue.paused = false; }
      //@ assert attempt < 3;
      attempt++;
    }
    queue.retries = attempt;
  }

  void each(EachOf rest) {
    for (int one : rounds) rest.invoke();
  }

  void wrap(Wrapped rest) {
    announce Logged(rest.queue()) { rest.invoke(); }
    refining requires queue.length >= 0 ensures queue.length >= 0 { queue.paused = false; }
  }

  void once(Sequenced rest) {
    rest.invoke();
    queue.retries = 2;
  }

  void twice(Sequenced rest) {
    rest.invoke();
    rest.invoke();
    if (queue.paused) queue.retries = 0;
    else if (queue.length > 0) queue.retries = 1;
    else queue.retries = 2;
  }

  void restore(Restored rest) {
    //@ ghost int saved = queue.length;
    rest.invoke();
    refining assignable queue.length ensures queue.length >= saved { queue.length = Integer.MAX_VALUE; }
  }

  /*@ code_java_math spec_java_math @*/ void wraps(Stepped rest) { // fails: Postcondition by handler
    refining establishes queue.length == old(queue.length) + 1 { queue.length++; }
  }
}

abstract class Inheriting {
  when Logged do log;

  abstract void log(Logged rest);
}

class Overriding extends Inheriting {
  void log(Logged rest) { // fails: Postcondition by handler
    queue.length = -1;
  }
}
