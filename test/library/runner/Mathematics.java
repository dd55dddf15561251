import java.util.*;
import java.util.function.Consumer;

/** The types `\seq`, `\set`, `\map` and `\string`. An operation outside its domain throws. */
class Mathematics {
    /** Compared by its parts. */
    interface Value {}

    /** Members are compared with `==`. */
    record Member(Object value) {
        @Override public boolean equals(Object other) { return other instanceof Member it && Values.same(value, it.value); }
        @Override public int hashCode() { return value instanceof Map.Entry ? 0 : System.identityHashCode(value); }
        @Override public String toString() { return Descriptions.of(value); }
    }

    record Sequence(List<Member> items) implements Value {}
    record Members(Set<Member> items) implements Value {}
    record Mappings(Map<Member, Member> items) implements Value {}
    record Text(String chars) implements Value {}

    static Object call(String type, String name, Object self, Object[] args) {
        if (name.matches("equals|eq|ne")) return (self == null ? args[1] : self).equals(args[0]) != name.equals("ne");
        if (self instanceof Sequence it) return ofSequence(name, it.items, args);
        if (self instanceof Members it) return ofSet(name, it.items, args);
        if (self instanceof Mappings it) return ofMap(name, it.items, args);
        if (self instanceof Text it) return ofText(name, it.chars, args);
        List<Member> given = Arrays.stream(args).map(Member::new).toList();
        return switch (type) {
            case "seq" -> new Sequence(given);
            case "set" -> new Members(new HashSet<>(given));
            case "map" -> new Mappings(Map.of());
            default -> new Text(args.length == 0 ? "" : (String) args[0]);
        };
    }

    private static Object ofSequence(String name, List<Member> items, Object[] args) {
        Member last = args.length == 0 ? null : new Member(args[args.length - 1]);
        return switch (name) {
            case "size", "length" -> Values.whole(items.size());
            case "isEmpty" -> items.isEmpty();
            case "get" -> items.get(Values.index(args[0])).value;
            case "contains" -> items.contains(last);
            case "append" -> edited(items, it -> it.add(last));
            case "prepend" -> edited(items, it -> it.add(0, last));
            case "insert" -> edited(items, it -> it.add(Values.index(args[0]), last));
            case "put" -> edited(items, it -> it.set(Values.index(args[0]), last));
            case "remove" -> edited(items, it -> it.remove(Values.index(args[0])));
            case "concat" -> edited(items, it -> it.addAll(((Sequence) args[0]).items));
            case "head" -> args.length == 0 ? items.get(0).value : new Sequence(items.subList(0, Values.index(args[0])));
            case "tail" -> new Sequence(items.subList(args.length == 0 ? 1 : Values.index(args[0]), items.size()));
            case "sub" -> new Sequence(items.subList(Values.index(args[0]), Values.index(args[1])));
            default -> throw new Unobservable("it uses " + name + " of \\seq");
        };
    }

    private static Sequence edited(List<Member> items, Consumer<List<Member>> edit) {
        List<Member> copy = new ArrayList<>(items);
        edit.accept(copy);
        return new Sequence(copy);
    }

    private static Object ofSet(String name, Set<Member> items, Object[] args) {
        return switch (name) {
            case "size" -> Values.whole(items.size());
            case "isEmpty" -> items.isEmpty();
            case "contains" -> items.contains(new Member(args[0]));
            case "isSubsetOf" -> ((Members) args[0]).items.containsAll(items);
            case "add" -> edited(items, it -> it.add(new Member(args[0])));
            case "remove" -> edited(items, it -> it.remove(new Member(args[0])));
            case "union" -> edited(items, it -> it.addAll(((Members) args[0]).items));
            case "intersect" -> edited(items, it -> it.retainAll(((Members) args[0]).items));
            case "subtract" -> edited(items, it -> it.removeAll(((Members) args[0]).items));
            default -> throw new Unobservable("it uses " + name + " of \\set");
        };
    }

    private static Members edited(Set<Member> items, Consumer<Set<Member>> edit) {
        Set<Member> copy = new HashSet<>(items);
        edit.accept(copy);
        return new Members(copy);
    }

    private static Object ofMap(String name, Map<Member, Member> items, Object[] args) {
        return switch (name) {
            case "size" -> Values.whole(items.size());
            case "isEmpty" -> items.isEmpty();
            case "keys" -> new Members(items.keySet());
            case "has" -> items.containsKey(new Member(args[0]));
            case "get" -> items.get(new Member(args[0])).value;
            case "put" -> edited(items, it -> it.put(new Member(args[0]), new Member(args[1])));
            case "remove" -> edited(items, it -> it.remove(new Member(args[0])));
            default -> throw new Unobservable("it uses " + name + " of \\map");
        };
    }

    private static Mappings edited(Map<Member, Member> items, Consumer<Map<Member, Member>> edit) {
        Map<Member, Member> copy = new HashMap<>(items);
        edit.accept(copy);
        return new Mappings(copy);
    }

    private static Object ofText(String name, String chars, Object[] args) {
        return switch (name) {
            case "size", "length" -> Values.whole(chars.length());
            case "isEmpty" -> chars.isEmpty();
            case "get" -> Values.whole(chars.charAt(Values.index(args[0])));
            case "concat" -> new Text(chars + ((Text) args[0]).chars);
            case "sub" -> new Text(chars.substring(Values.index(args[0]), Values.index(args[1])));
            default -> throw new Unobservable("it uses " + name + " of \\string");
        };
    }
}
