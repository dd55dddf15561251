import java.util.*;

/** What the contracts refer to: methods, the definitions of model fields, and the formats that the verifier knows. */
class Library {
    final Map<String, Tree> definitions = new HashMap<>();
    /** For each format, the conversions of its arguments. */
    final Map<String, String> formats = new LinkedHashMap<>();
    private final Map<Tree, Callee> callees = new IdentityHashMap<>();

    Library(Tree modelFields, Tree knownFormats) {
        for (Tree each : modelFields.parts()) definitions.put(each.word(0), each.at(1));
        for (Tree each : knownFormats.parts()) formats.put(each.text(0), each.text(1));
    }

    Callee callee(Tree method) { return callees.computeIfAbsent(method, Callee::find); }
}
