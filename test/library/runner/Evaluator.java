import java.lang.reflect.*;
import java.math.BigInteger;
import java.util.*;
import java.util.function.Predicate;

/** Evaluates the expressions of a contract. One that is undefined throws. */
class Evaluator {
    final Map<String, Object> names = new HashMap<>();
    private final Library library;
    private final Snapshot before;
    private Snapshot after;
    /** The state in which expressions are being read. */
    private Snapshot state;
    private Predicate<Object> isFresh;
    private Domains domains;

    Evaluator(Library library, Snapshot before) {
        this.library = library;
        this.before = before;
        enter(before, object -> false);
    }

    void enter(Snapshot now, Predicate<Object> isFresh) {
        state = after = now;
        this.isFresh = isFresh;
        domains = new Domains(before, now, names);
    }

    boolean holds(Tree node) { return (Boolean) value(node); }

    Object value(Tree node) {
        return switch (node.word(0)) {
            case "literal" -> Values.literal(node);
            case "name" -> named(node.word(1));
            case "field" -> field(node);
            case "element" -> Values.fromJava(state.elementsOfArray(value(node.at(2))).get(Values.index(value(node.at(3)))), node.word(1));
            case "length" -> Values.whole(Array.getLength(value(node.at(1))));
            case "unary" -> unary(node);
            case "binary" -> Values.binary(node.word(1), node.word(2), value(node.at(3)), value(node.at(4)));
            case "logical" -> holds(node.at(3)) == node.word(1).equals("||") ? !node.word(1).equals("&&") : holds(node.at(4));
            case "conditional" -> value(node.at(holds(node.at(1)) ? 2 : 3));
            case "concat" -> "" + Values.toJava(value(node.at(1).at(1)), node.at(1).word(0))
                + Values.toJava(value(node.at(2).at(1)), node.at(2).word(0));
            case "primitive" -> Values.fromJava(Values.toJava(value(node.at(2)), node.word(1)), node.word(1));
            case "box" -> Values.toJava(value(node.at(2)), node.word(1));
            case "unbox" -> Values.fromJava(Objects.requireNonNull(value(node.at(2))), node.word(1));
            case "cast", "erased", "unchecked" -> Values.type(node.word(1)).cast(value(node.at(2)));
            case "instanceof" -> Values.type(node.word(1)).isInstance(value(node.at(2)));
            case "call" -> call(node);
            case "forall" -> !isWitnessed(node, 0, false);
            case "exists" -> isWitnessed(node, 0, true);
            case "old" -> old(node.at(1));
            case "fresh" -> isFresh.test(value(node.at(1)));
            case "nonNullElements" -> value(node.at(1)) instanceof Object[] array && !state.elementsOfArray(array).contains(null);
            case "typeOf" -> value(node.at(1)).getClass();
            case "elementType" -> ((Class<?>) value(node.at(1))).getComponentType();
            case "typeLiteral" -> Values.type(node.word(1));
            default -> throw new Unobservable("it uses " + node.word(0));
        };
    }

    private Object named(String name) {
        if (!names.containsKey(name)) throw new Unobservable("it reads the unbound name " + name);
        return names.get(name);
    }

    private Object unary(Tree node) {
        return switch (node.word(1)) {
            case "!" -> !holds(node.at(3));
            case "~" -> ((BigInteger) value(node.at(3))).not();
            default -> Values.binary("*", node.word(2), value(node.at(3)), Values.whole(-1));
        };
    }

    private Object old(Tree node) {
        Snapshot outer = state;
        state = before;
        try {
            return value(node);
        } finally {
            state = outer;
        }
    }

    private Object field(Tree node) {
        Object target = value(node.at(3));
        Tree definition = library.definitions.get(node.word(1) + "." + node.word(2));
        if (definition != null) {
            Object self = names.put("this", target);
            try {
                return value(definition);
            } finally {
                names.put("this", self);
            }
        }
        if (node.word(1).equals(Values.JML + "Models")) return state;
        if (node.word(4).equals("instance")) return state.field(target, node.word(2));
        try {
            Field field = Values.type(node.word(1)).getField(node.word(2));
            return Values.fromJava(field.get(null), field.getType().getName());
        } catch (ReflectiveOperationException e) {
            throw new Unobservable("it reads " + node.word(2));
        }
    }

    private boolean isWitnessed(Tree node, int bound, boolean wanted) {
        if (bound == node.at(1).parts().size()) return holds(node.at(2)) && holds(node.at(3)) == wanted;
        Tree variable = node.at(1).at(bound);
        for (Object each : domains.of(variable.word(1))) {
            names.put(variable.word(0), each);
            if (isWitnessed(node, bound + 1, wanted)) return true;
        }
        return false;
    }

    private Object call(Tree node) {
        String owner = node.at(1).word(0);
        String name = node.at(1).word(1);
        Object receiver = value(node.at(2));
        Object[] values = new Object[node.at(3).parts().size()];
        for (int i = 0; i < values.length; i++) values[i] = value(node.at(3).at(i));
        if (owner.equals(Values.JML + "Models")) return Models.call(name, values, state);
        if (owner.startsWith(Values.JML)) return Mathematics.call(owner.substring(Values.JML.length()), name, receiver, values);
        if (state != after && (hasChanged(receiver) || Arrays.stream(values).anyMatch(this::hasChanged))) {
            throw new Unobservable("it calls " + name + " on the old state of an object");
        }
        try {
            return library.callee(node.at(1)).call(receiver, values, state, library);
        } catch (InvocationTargetException e) {
            throw new IllegalStateException(e.getCause());
        }
    }

    private boolean hasChanged(Object object) { return before.states.containsKey(object) && !before.of(object).equals(after.of(object)); }
}
