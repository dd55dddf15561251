import java.util.Optional;

class HeldCallbacks {
    int divisor = 1;
    //@ invariant divisor > 0;

    public int hashCode() {
        return 10 / divisor;
    }

    void asksItsHolder(Optional<HeldCallbacks> holder) {
        divisor = 0;
        holder.hashCode(); // fails: InvariantEntrance
        divisor = 1;
    }
}
