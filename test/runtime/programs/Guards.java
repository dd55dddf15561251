public class Guards {
  boolean isOpen;
  int level;
  //@ readable level if isOpen;
  //@ writable level if level < 2;
  static byte total;
  //@ writable total if total == 0;

  Guards self() { return this; }

  int read() { return level; } // violates: Readable-if

  public static void main(String[] args) {
    Guards tank = new Guards();
    tank.level = 1;
    tank.read();
    tank.level++; // violates: Readable-if
    tank.isOpen = true;
    tank.level += tank.read(); // violates: Writable-if
    total = 1;
    Guards.total = 2; // violates: Writable-if
    System.out.println(tank.self().level); // unchecked: the readable clause of level
    // prints: 4
  }
}
