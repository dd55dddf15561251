package java.util.concurrent;

public enum TimeUnit {
  NANOSECONDS(1L),
  MICROSECONDS(1_000L),
  MILLISECONDS(1_000_000L),
  SECONDS(1_000_000_000L),
  MINUTES(60_000_000_000L),
  HOURS(3_600_000_000_000L),
  DAYS(86_400_000_000_000L);

  private final long nanos;

  TimeUnit(long nanos) { this.nanos = nanos; }

  public long convert(long duration, TimeUnit unit) {
    if (unit.nanos <= nanos) return duration / (nanos / unit.nanos);
    long factor = unit.nanos / nanos;
    if (duration > Long.MAX_VALUE / factor) return Long.MAX_VALUE;
    return duration < Long.MIN_VALUE / factor ? Long.MIN_VALUE : duration * factor;
  }

  public long toNanos(long duration) { return NANOSECONDS.convert(duration, this); }
  public long toMicros(long duration) { return MICROSECONDS.convert(duration, this); }
  public long toMillis(long duration) { return MILLISECONDS.convert(duration, this); }
  public long toSeconds(long duration) { return SECONDS.convert(duration, this); }
  public void sleep(long duration) throws InterruptedException { if (duration > 0) Thread.sleep(1); }
  public void timedWait(Object lock, long duration) throws InterruptedException { if (duration > 0) lock.wait(1); }
  public void timedJoin(Thread thread, long duration) throws InterruptedException { if (duration > 0) thread.join(1); }
}
