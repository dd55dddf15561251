import java.lang.reflect.InvocationTargetException;
import java.util.*;

/** One call, judged by each case whose precondition it meets. */
class Trial {
    private final Library library;
    private final Scene scene;
    private final Inputs.Call call;
    private final Coverage coverage;
    private final List<Object> older;
    private final Snapshot before;
    private final Evaluator evaluator;
    private Snapshot after;
    private Object outcome;

    /** A case that applies, with its `old` variables and its frames. */
    private record Entered(Tree tree, Map<String, Object> names, List<Frame> frames) {}

    Trial(Library library, Scene scene, Inputs.Call call, Coverage coverage) {
        this.library = library;
        this.scene = scene;
        this.call = call;
        this.coverage = coverage;
        older = List.copyOf(scene.objects);
        before = new Snapshot(scene);
        evaluator = new Evaluator(library, before);
        evaluator.names.put("this", call.self());
        for (int i = 0; i < call.args().length; i++) evaluator.names.put("#" + i, call.args()[i]);
    }

    void run(Tree entry) {
        List<Entered> cases = new ArrayList<>();
        for (Tree each : entry.at(3).parts()) attempt(each, each, () -> enter(each, cases));
        if (cases.isEmpty()) return;
        Throwable thrown = null;
        try {
            outcome = invoke();
            scene.follow(call.self(), call.callee().name(), call.args(), outcome);
        } catch (InvocationTargetException e) {
            outcome = thrown = e.getCause();
        } catch (Unobservable e) {
            cases.forEach(each -> coverage.cannotRun(each.tree, e.getMessage()));
            return;
        }
        if (thrown instanceof OutOfMemoryError) return;
        coverage.countCall();
        after = new Snapshot(scene);
        evaluator.enter(after, this::isFresh);
        for (Entered each : cases) {
            evaluator.names.putAll(each.names);
            for (Frame frame : each.frames) {
                String written = frame.trespass(older, before, after);
                if (written != null) report(each.tree, "writes " + written);
            }
            if (thrown == null) judgeReturn(each.tree, entry.at(2));
            else judgeThrow(each.tree, thrown);
            coverage.met(each.tree);
        }
    }

    private Object invoke() throws InvocationTargetException { return call.callee().call(call.self(), call.args(), before, library); }

    /** A constant that the JDK hands out is not in the scene, but shows itself by coming back from a second call. */
    private boolean isFresh(Object object) {
        try {
            return object != null && older.stream().noneMatch(each -> each == object) && invoke() != object;
        } catch (InvocationTargetException e) {
            throw new IllegalStateException(e.getCause());
        }
    }

    private void enter(Tree each, List<Entered> cases) {
        Map<String, Object> names = new HashMap<>();
        for (Tree clause : each.at(1).parts()) {
            if (clause.word(0).equals("requires")) {
                if (!evaluator.holds(clause.at(1))) return;
            } else {
                names.put(clause.word(0), evaluator.value(clause.at(1)));
                evaluator.names.putAll(names);
            }
        }
        cases.add(new Entered(each, names, each.at(5).parts().stream().map(frame -> new Frame(frame, evaluator, scene.containers)).toList()));
    }

    private void judgeReturn(Tree each, Tree nullness) {
        evaluator.names.put(call.callee().name().equals("new") ? "this" : "result", outcome);
        if (!Inputs.meets(outcome, nullness)) report(each, "gives null");
        for (Tree clause : each.at(2).parts()) demand(each, clause);
    }

    private void judgeThrow(Tree each, Throwable thrown) {
        for (Tree list : each.at(3).parts()) {
            if (list.parts().stream().noneMatch(type -> Values.type(type.word()).isInstance(thrown))) report(each, "throws");
        }
        for (Tree clause : each.at(4).parts()) {
            evaluator.names.put(clause.word(3), thrown);
            if (Values.type(clause.word(2)).isInstance(thrown)) demand(each, clause);
        }
    }

    private void demand(Tree each, Tree clause) {
        attempt(each, clause, () -> {
            Tree claim = clause.at(1);
            for (; claim.word(0).equals("logical") && claim.word(1).equals("==>"); claim = claim.at(4)) {
                if (!evaluator.holds(claim.at(3))) return;
            }
            if (!evaluator.holds(claim)) report(clause, "is false");
            coverage.tested(each, clause);
        });
    }

    private void attempt(Tree each, Tree place, Runnable evaluation) {
        try {
            evaluation.run();
        } catch (Unobservable e) {
            coverage.cannotRun(each, e.getMessage());
        } catch (RuntimeException e) {
            report(place, "is undefined (" + e + ")");
        }
    }

    private void report(Tree place, String fault) {
        String receiver = call.self() == null ? "" : call.self().getClass().getName();
        coverage.breach(place.word(0), receiver, () -> fault + " for " + Descriptions.of(call.self(), before) + "." + call.callee().name()
            + Arrays.stream(call.args()).map(each -> Descriptions.of(each, before)).toList()
            + (after == null ? "" : ", which gave " + Descriptions.of(outcome, after) + " and left " + Descriptions.of(call.self(), after)));
    }
}
