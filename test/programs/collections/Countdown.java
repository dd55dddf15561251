import java.util.*;

public class Countdown implements Iterator<Integer> {
    private int left = 3;

    public boolean hasNext() {
        return left > 0;
    }

    public Integer next() {
        if (left <= 0) throw new NoSuchElementException();
        return left--;
    }

    static void advance(Countdown countdown) {
        Iterator<Integer> it = countdown;
        int before = countdown.left;
        it.next();
        assert countdown.left == before; // fails: Assert
    }

    //@ normal_behavior ensures \result == 1;
    static int others() {
        List<Integer> list = new ArrayList<>();
        list.add(1);
        return list.iterator().next();
    }
}
