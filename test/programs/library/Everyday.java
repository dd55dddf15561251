import java.math.BigInteger;
import java.util.*;

class Everyday {
    static Map<String, Integer> lengths(String text) {
        Map<String, Integer> lengths = new HashMap<>();
        for (String word : text.split("\\W+")) lengths.put(word, word.length());
        return lengths;
    }

    //@ requires stock.isModifiable && stock.get(item) != null;
    //@ ensures \result <==> \old(stock.get(item)) > 0;
    static boolean take(Map<String, Integer> stock, String item) {
        int left = stock.get(item);
        if (left > 0) stock.replace(item, left - 1);
        return left > 0;
    }

    static boolean isBalanced(String text) {
        Deque<Character> open = new ArrayDeque<>();
        for (char c : text.toCharArray()) {
            if (c == '(') open.push(c);
            else if (open.isEmpty() || open.pop() != '(') return false;
        }
        return open.isEmpty();
    }

    static int reachable(int start) {
        Queue<Integer> queue = new ArrayDeque<>();
        Set<Integer> seen = new HashSet<>();
        queue.offer(start);
        while (!queue.isEmpty()) {
            int next = queue.poll() / 2;
            if (seen.add(next)) queue.offer(next);
        }
        return seen.size();
    }

    static String listed(List<String> words) {
        StringJoiner joiner = new StringJoiner(", ", "[", "]");
        for (String word : words) joiner.add(word);
        return joiner.toString();
    }

    static int lastNumber(String text) {
        int last = 0;
        try (Scanner input = new Scanner(text)) {
            while (input.hasNextInt()) last = input.nextInt();
        }
        return last;
    }

    //@ ensures \result.signum() > 0;
    static BigInteger factorial(int n) {
        BigInteger product = BigInteger.ONE;
        //@ loop_invariant i >= 0 && product != null && product.signum() > 0;
        for (int i = 0; i < n; i++) product = product.multiply(BigInteger.valueOf(i + 1));
        return product;
    }

    static String nameOrNone(Optional<String> name) {
        return name.filter(Objects::nonNull).map(String::valueOf).orElse("none");
    }
}
