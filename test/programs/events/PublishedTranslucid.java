// The situations of Bagherzadeh's figure editor, each beside a wrong variant.
class Dot { int x; int y; int zoom; boolean pinned; }

// A black-box contract lets a handler drop the body.
void event Touched { Dot dot; requires dot != null ensures dot != null }

// Invoke, then hidden code.
void event Edited {
  Dot dot;
  requires dot != null
  assumes { next.invoke(); preserves dot == old(dot); }
  ensures dot != null
}

// Invoke only under a condition.
void event Dragged {
  Dot dot;
  assumes { if (!dot.pinned) next.invoke(); else establishes dot.x == old(dot.x); }
}

// A replacement that never invokes.
void event Nudged {
  Dot dot;
  int distance;
  relies ensures true
  requires 0 < distance && distance < 100 && -100 < dot.x && dot.x < 100
  assumes {
    requires 0 < distance && distance < 100 && -100 < dot.x && dot.x < 100
    ensures dot.x == old(dot.x) + 2 * distance;
  }
  ensures dot.x > old(dot.x)
}

// Invoke in a loop, with a choice.
void event Gathered {
  Dot[] dots;
  assumes {
    int i = 0;
    //@ loop_invariant 0 <= i;
    while (i < dots.length) {
      either { next.invoke(); } or { assignable \nothing; }
      i++;
    }
  }
}

// What a handler does depends on where the body has left the dot.
Dot event Placed {
  Dot dot;
  assumes {
    next.invoke();
    if (dot.x < 5 && dot.y < 5) establishes dot.zoom == 10;
    else establishes dot.zoom == 1;
  }
}

class Tools {
  int repaints;

  when Touched do ignore;
  when Edited do repaint;
  when Dragged do hold;
  when Dragged do drift;
  when Nudged do magnify;
  when Nudged do copy;
  when Gathered do distinct;
  when Gathered do peek;
  when Placed do zoom;
  when Placed do zoomAlike;

  void ignore(Touched next) { }

  void repaint(Edited next) {
    next.invoke();
    refining preserves dot == old(dot) { repaints = 1; dot.x = 0; }
  }

  void hold(Dragged next) {
    if (!dot.pinned) next.invoke();
    else refining establishes dot.x == old(dot.x) { }
  }

  void drift(Dragged next) {
    if (!dot.pinned) next.invoke();
    else refining establishes dot.x == old(dot.x) { dot.x = 0; } // fails: Postcondition by handler
  }

  void magnify(Nudged next) {
    refining requires 0 < distance && distance < 100 && -100 < dot.x && dot.x < 100
        ensures dot.x == old(dot.x) + 2 * distance { dot.x += 2 * distance; }
  }

  void copy(Nudged next) {
    refining requires 0 < distance && distance < 100 && -100 < dot.x && dot.x < 100 // fails: Postcondition by handler
        ensures dot.x == old(dot.x) + 2 * distance { dot.x += distance; }
  }

  void distinct(Gathered next) {
    int i = 0;
    while (i < dots.length) {
      if (!dots[i].pinned) next.invoke();
      else refining assignable \nothing { }
      i++;
    }
  }

  void peek(Gathered next) {
    int i = 0;
    while (i < dots.length) {
      if (dots[i] != dots[i + 1]) next.invoke(); // fails: PossiblyTooLargeIndex by handler
      else refining assignable \nothing { }
      i++;
    }
  }

  Dot zoom(Placed next) {
    next.invoke();
    if (dot.x < 5 && dot.y < 5) refining establishes dot.zoom == 10 { dot.zoom = 10; return dot; }
    else refining establishes dot.zoom == 1 { dot.zoom = 1; return dot; }
  }

  Dot zoomAlike(Placed next) {
    next.invoke();
    if (dot.x < 5 && dot.y < 5) refining establishes dot.zoom == 10 { return dot; } // fails: Postcondition by handler
    else refining establishes dot.zoom == 1 { dot.zoom = 1; return dot; }
  }
}

class Editor {
  void blackBox(Dot dot, int x) {
    announce Touched(dot) { dot.x = x; }
    //@ assert dot.x == x; // fails: Assert
  }

  void translucidWithoutFrames(Dot dot, int x) {
    announce Edited(dot) { dot.x = x; }
    //@ assert dot.x == x; // fails: Assert
  }

  //@ requires dot.x == 0 && distance < 100;
  void anyDistance(Dot dot, int distance) {
    announce Nudged(dot, distance); // fails: Precondition by announcer
  }

  //@ requires dot.x == 0 && 0 < distance && distance < 100;
  void positiveDistance(Dot dot, int distance) {
    announce Nudged(dot, distance) { dot.x += distance; }
  }

  void factor(Dot dot) {
    Dot placed = announce Placed(dot) { dot.x = 1; dot.y = 1; return dot; };
    //@ assert dot.zoom == 10; // fails: Assert
  }
}
