package java.lang;

public class Thread implements Runnable {
  public static final int MIN_PRIORITY = 1;
  public static final int NORM_PRIORITY = 5;
  public static final int MAX_PRIORITY = 10;

  // No constructor runs for the main thread, so for it each of these has its default value.
  private volatile String name;
  private final Runnable task;
  /** One more than the number in the default name. */
  private final int number;
  private volatile boolean isDaemon;
  private volatile int extraPriority;

  public Thread() { this((Runnable) null); }
  public Thread(String name) { this((Runnable) null, name); }
  public Thread(Runnable task) { this(task, Machine.nextThreadNumber() + 1); }

  public Thread(Runnable task, String name) {
    this(task, -1);
    setName(name);
  }

  private Thread(Runnable task, int number) {
    this.task = task;
    this.number = number;
    Thread parent = currentThread();
    if (parent.isDaemon) isDaemon = true;
    if (parent.extraPriority != 0) extraPriority = parent.extraPriority;
  }

  public static Thread currentThread() { return Machine.currentThread(); }
  public static boolean interrupted() { return Machine.isInterrupted(currentThread(), true); }
  public static boolean holdsLock(Object lock) { return Machine.holdCount(lock) > 0; }

  // Any thread may be held up at any step for any time, so these add no run.
  public static void yield() {}
  public static void onSpinWait() {}
  public static void sleep(long millis) throws InterruptedException { sleep(millis, 0); }

  public static void sleep(long millis, int nanos) throws InterruptedException {
    Machine.isTimed(millis, nanos);
    if (interrupted()) throw new InterruptedException("sleep interrupted");
  }

  public void run() { if (task != null) task.run(); }
  public void start() { if (!Machine.start(this, isDaemon)) throw new IllegalThreadStateException(); }
  public final boolean isAlive() { return Machine.isAlive(this); }
  public void interrupt() { Machine.interrupt(this); }
  public boolean isInterrupted() { return Machine.isInterrupted(this, false); }
  public final void join() throws InterruptedException { Machine.inTime(Machine.join(this, false)); }
  public final void join(long millis) throws InterruptedException { join(millis, 0); }

  public final void join(long millis, int nanos) throws InterruptedException {
    Machine.inTime(Machine.join(this, Machine.isTimed(millis, nanos)));
  }

  public final boolean isDaemon() { return isDaemon; }

  public final void setDaemon(boolean isOn) {
    if (isAlive()) throw new IllegalThreadStateException();
    isDaemon = isOn;
  }

  public final int getPriority() { return NORM_PRIORITY + extraPriority; }

  public final void setPriority(int priority) {
    if (priority < MIN_PRIORITY || priority > MAX_PRIORITY) throw new IllegalArgumentException();
    extraPriority = priority - NORM_PRIORITY;
  }

  public final void setName(String name) {
    if (name == null) throw new NullPointerException("name cannot be null");
    this.name = name;
  }

  public final String getName() {
    String given = name;
    if (given != null) return given;
    if (number == 0) return "main";
    Machine.showThreadNumbers();
    return "Thread-" + (number - 1);
  }

  public String toString() { throw Machine.refuse("Thread.toString(), which differs between JDKs"); }
}
