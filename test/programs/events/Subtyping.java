class Shape { int area; int colour; }

class Square extends Shape { int side; }

void event Changed throws IllegalStateException {
  Shape shape;
  requires shape.area >= 0
  assignable shape.area
  ensures shape.area >= 1
}

void event Resized extends Changed throws RuntimeException {
  Square shape;
  int factor;
  requires shape.area >= 0 && factor > 0
  assignable shape.area, shape.side
  ensures shape.area >= 0
}

void event Doubled extends Resized throws RuntimeException {
  requires shape.area >= 0 && factor == 2
}

void event AsksLess extends Changed throws IllegalStateException { // fails: Precondition by event
  requires shape.area >= -1
}

void event PromisesMore extends Changed throws IllegalStateException { // fails: EventSubtyping by event
  requires shape.area >= 0
  ensures shape.area >= 2
}

void event WritesLess extends Changed throws IllegalStateException { // fails: Assignable by event
  requires shape.area >= 0
  assignable \nothing
}

void event ThrowsLess extends Changed { // fails: EventSubtyping by event
  requires shape.area >= 0
}

void event Painted {
  Shape shape;
  assumes { next.invoke(); requires true assignable shape.colour ensures shape.colour > 0; }
}

void event Tinted extends Painted {
  assumes { next.invoke(); establishes shape.colour >= 0; }
}

void event Dyed extends Painted {
  assumes { next.invoke(); establishes shape.colour > 1; } // fails: EventSubtyping by event
}

void event Rinsed extends Painted {
  assumes { next.invoke(); assignable \nothing; } // fails: Assignable by event
}

void event Relying {
  Shape shape;
  relies ensures shape.area == 0
  ensures shape.area > 0
}

void event ForgetsTheBody extends Relying { // fails: EventSubtyping by event
  ensures shape.area > 0
}

class Handlers {
  when Resized do narrow;
  when Resized do general;
  when Changed do general;

  void narrow(Resized next) {
    next.invoke();
    shape.side = 10 / factor;
    //@ assert shape.area >= 1; // fails: Assert by handler
  }

  void general(Changed next) { next.invoke(); }
}

class Announcer {
  //@ requires square.area >= 0;
  void meetsTheTopmost(Square square) {
    announce Resized(square, 2) { square.area = 1; }
    //@ assert square.area >= 0;
    //@ assert square.area >= 1; // fails: Assert
  }

  //@ requires square.area >= 0;
  void meetsOnlyTheNamed(Square square) {
    announce Doubled(square, 2) { square.area = 0; } // fails: Postcondition by body
  }

  //@ requires square.area >= 0;
  void writesBeyondTheTopmost(Square square) {
    announce Resized(square, 2) { square.area = 1; square.side = 1; } // fails: Assignable by body
  }

  //@ requires square.area >= 0;
  void needsTheNamed(Square square) {
    announce Resized(square, 0) { square.area = 1; } // fails: Precondition by announcer
  }
}
