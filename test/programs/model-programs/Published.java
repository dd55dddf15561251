// The situations of Shaner, Leavens and Naumann's counter and template method, each beside a wrong variant.
interface Display {
  //@ public model instance int shown;

  //@ assignable shown;
  void show(int value);
}

class Memory implements Display {
  private /*@ spec_public @*/ int last = 0; //@ in shown;

  //@ also assignable shown; ensures last == value;
  public void show(int value) { last = value; }

  //@ ensures \result == last;
  public /*@ pure @*/ int last() { return last; }
}

class Clicker {
  protected /*@ spec_public @*/ int clicks = 0;
  protected /*@ spec_public nullable @*/ Display display = null;

  //@ assignable this.display;
  //@ ensures this.display == display;
  public void attach(Display display) { this.display = display; }

  /*@ public model_program {
    @   normal_behavior requires clicks < 1000; assignable clicks; ensures clicks == \old(clicks + 1);
    @   if (display != null) { display.show(clicks); }
    @ } @*/
  public void click() {
    //@ refining normal_behavior requires clicks < 1000; assignable clicks; ensures clicks == \old(clicks + 1);
    clicks = clicks + 1;
    if (display != null) { display.show(clicks); }
  }

  public /*@ extract @*/ void clickExtracted() {
    //@ refining normal_behavior requires clicks < 1000; assignable clicks; ensures clicks == \old(clicks + 1);
    clicks++;
    if (display != null) display.show(clicks);
  }

  public /*@ extract @*/ void clickWithoutABound() {
    //@ refining normal_behavior assignable clicks; ensures clicks > \old(clicks); // fails: Postcondition
    clicks++; // fails: ArithmeticOperationRange
  }

  //@ requires clicks < 1000;
  //@ assignable clicks, display.shown;
  //@ ensures clicks == \old(clicks) + 1;
  public void clickByContract() {
    clicks++;
    if (display != null) display.show(clicks);
  }
}

class Users {
  void withTheModelProgram() {
    Memory memory = new Memory();
    Clicker clicker = new Clicker();
    clicker.attach(memory);
    clicker.click();
    //@ assert memory.last() == 1;
    clicker.clickExtracted();
    //@ assert memory.last() == 2;
  }

  void withTheOrdinaryContract() {
    Memory memory = new Memory();
    Clicker clicker = new Clicker();
    clicker.attach(memory);
    clicker.clickByContract();
    //@ assert memory.last() == 1; // fails: Assert
  }
}

class Tray {
  public String top = "";
}

abstract class Kitchen {
  public /*@ extract @*/ String serve() {
    Tray tray = new Tray();
    //@ refining normal_behavior assignable tray.top; ensures tray.top.equals("toast");
    tray.top = "toast";
    garnish(tray);
    return tray.top;
  }

  //@ assignable tray.top;
  public abstract void garnish(Tray tray);
}

class JamKitchen extends Kitchen {
  //@ also assignable tray.top; ensures tray.top.equals(\old(tray.top) + " and jam");
  public void garnish(Tray tray) { tray.top = tray.top + " and jam"; }
}

class Guests {
  //@ assignable \nothing;
  void knowsTheKitchen() {
    Kitchen kitchen = new JamKitchen();
    String dish = kitchen.serve();
    //@ assert dish.equals("toast and jam");
  }

  void anyKitchen(Kitchen kitchen) {
    String dish = kitchen.serve();
    //@ assert dish.equals("toast and jam"); // fails: Assert
  }
}
