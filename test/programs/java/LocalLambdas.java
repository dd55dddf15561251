import java.util.function.Function;

class LocalLambdas {
    static void onlyCalledHere(String text) {
        Function<String, Integer> length = s -> s.length();
        length.apply("one");
        length.apply(text);
    }

    static void reference(String text) {
        Function<String, Integer> length = String::length;
        length.apply(text + "!");
    }

    static void givenNull(/*@ nullable @*/ String text) {
        Function<String, Integer> length = s -> s.length(); // fails: PossiblyNullDeReference
        length.apply(text);
    }

    static Function<String, Integer> returned() {
        Function<String, Integer> length = s -> s.length(); // fails: PossiblyNullDeReference
        return length;
    }

    static void composed() {
        Function<String, Integer> length = s -> s.length(); // fails: PossiblyNullDeReference
        length.compose(each -> null).apply("");
    }

    static void captured() {
        Function<String, Integer> length = s -> s.length(); // fails: PossiblyNullDeReference
        new Object() {
            void run() {
                length.apply(null);
            }
        }.run();
    }

    static void forwarded() {
        Function<String, Integer> length = s -> s.length(); // fails: PossiblyNullDeReference
        Function<String, Integer> same = length::apply;
    }
}
