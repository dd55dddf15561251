/** A contract speaks of something that has no run-time meaning. The message says what. */
class Unobservable extends RuntimeException {
    Unobservable(String reason) { super(reason, null, false, false); }
}
