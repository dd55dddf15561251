// A callee's own proof excuses its copy from much, but knows nothing of its caller's frame.
class CallersFrame {
  int count;

  //@ requires count < 100;
  //@ extract
  final void step() {
    count++; // fails: Assignable
  }

  //@ requires count == 0;
  //@ assignable \nothing;
  void tooNarrow() {
    step();
  }

  //@ requires count < 100;
  //@ extract
  final void otherStep() {
    count++;
  }

  //@ requires count == 0;
  //@ assignable count;
  //@ ensures count == 1;
  void wideEnough() {
    otherStep();
  }
}
