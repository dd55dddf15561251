package java.util.concurrent;

public class CyclicBarrier {
  private static final class Round {
    int waiting;
    boolean isBroken;
  }

  private final Guard guard = new Guard();
  private final int parties;
  private final Runnable action;
  private Round round = new Round();

  public CyclicBarrier(int parties) { this(parties, null); }

  public CyclicBarrier(int parties, Runnable action) {
    if (parties <= 0) throw new IllegalArgumentException();
    this.parties = parties;
    this.action = action;
  }

  public int getParties() { return parties; }
  public int getNumberWaiting() { synchronized (guard) { return round.waiting; } }
  public boolean isBroken() { synchronized (guard) { return round.isBroken; } }

  public void reset() {
    synchronized (guard) {
      breakRound();
      round = new Round();
    }
  }

  public int await() throws InterruptedException, BrokenBarrierException {
    synchronized (guard) {
      Round mine = round;
      if (mine.isBroken) throw new BrokenBarrierException();
      boolean interrupted = Thread.interrupted();
      int index = interrupted ? -1 : parties - ++mine.waiting;
      if (index == 0) finishRound();
      while (mine == round && !mine.isBroken && !interrupted) interrupted = guard.pause(false);
      if (mine == round && !mine.isBroken) {
        breakRound();
        throw new InterruptedException();
      }
      if (interrupted) Thread.currentThread().interrupt();
      if (mine.isBroken) throw new BrokenBarrierException();
      return index;
    }
  }

  private void finishRound() {
    try {
      if (action != null) action.run();
    } catch (RuntimeException | Error failure) {
      breakRound();
      throw failure;
    }
    round = new Round();
    guard.notifyAll();
  }

  private void breakRound() {
    round.isBroken = true;
    round.waiting = 0;
    guard.notifyAll();
  }
}
