import java.io.PrintStream;
import java.util.*;
import java.util.function.Supplier;

/**
 * The account of a run. It prints lines of fields between tabs: `breach`, a place and an example; `case`, its name, and
 * `exercised` or the reason why not; `idle`, a case and a postcondition whose guard never held; and last `calls`.
 */
class Coverage {
    private static class Account {
        boolean wasMet;
        String obstacle;
        final Set<String> untested = new TreeSet<>();
    }

    private final Map<String, Account> cases = new LinkedHashMap<>();
    private final Map<String, String> breaches = new LinkedHashMap<>();
    private long calls;

    void expect(Tree each) {
        cases.computeIfAbsent(each.word(6), name -> {
            Account account = new Account();
            for (Tree clause : each.at(2).parts()) if (!clause.at(1).word(0).equals("literal")) account.untested.add(clause.word(0));
            return account;
        });
    }

    private Account of(Tree each) { return cases.get(each.word(6)); }

    void countCall() { calls++; }
    void met(Tree each) { of(each).wasMet = true; }
    void tested(Tree each, Tree clause) { of(each).untested.remove(clause.word(0)); }
    void cannotRun(Tree each, String reason) { of(each).obstacle = reason; }

    /** Keeps one example for each clause and class of receiver. */
    void breach(String place, String receiver, Supplier<String> example) {
        breaches.computeIfAbsent(place + " " + receiver, key -> place + "\t" + printable(example.get()));
    }

    boolean isComplete(List<Tree> wanted) {
        return wanted.stream().map(this::of).allMatch(each -> each.obstacle != null || each.wasMet && each.untested.isEmpty());
    }

    void print(PrintStream output) {
        breaches.values().forEach(line -> output.println("breach\t" + line));
        cases.forEach((name, each) -> {
            String status = each.obstacle != null ? each.obstacle : each.wasMet ? "exercised" : "no input met its precondition";
            output.println("case\t" + name + "\t" + status);
            if (status.equals("exercised")) each.untested.forEach(clause -> output.println("idle\t" + name + "\t" + clause));
        });
        output.println("calls\t" + calls);
    }

    private static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        text.chars().limit(600).forEach(c -> shown.append(' ' <= c && c <= '~' ? Character.toString(c) : "\\u%04x".formatted(c)));
        return shown.toString();
    }
}
