import java.util.List;

class Patterns {
    sealed interface Tree<T> {}
    record Tip<T>(T value) implements Tree<T> {}
    record Fork<T>(Tree<T> left, Tree<T> right) implements Tree<T> {}
    record Point(int x, long y) {}
    enum Side { LEFT, RIGHT }

    static int depth(Tree<String> tree) {
        return switch (tree) {
            case Tip<String>(String text) when text.isEmpty() -> 0;
            case Tip<String> tip -> tip.value().length();
            case Fork(Tip<String> near, var far) -> depth(far);
            case Fork<String>(Fork<String> left, Tree<String> right) -> depth(left) + depth(right);
        };
    }

    static String describe(Object thing, Side side) {
        String text;
        switch (thing) {
            case null:
                return """
                    nothing""";
            case Integer number when number > 0 && side != null:
                text = "plus" + number;
                break;
            case Number number:
                text = number.toString();
                break;
            case int[] cells:
                throw new Error("" + cells.length);
            default:
                text = thing instanceof Point(int x, var y) && x < y ? "above" : "other";
        }
        switch (side) {
            case Side.LEFT -> text += 1;
            case RIGHT -> {}
            case null, default -> text = null;
        }
        while (!(thing instanceof List<?> items)) thing = List.of(thing);
        return text + items.getFirst();
    }
}
