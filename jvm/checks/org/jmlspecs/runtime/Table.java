package org.jmlspecs.runtime;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** JML's {@code \map}, and its {@code \set} as a map whose values are all null. */
public final class Table implements Values.Mathematical {
    private static final Values.Key NOTHING = new Values.Key(null);

    private final Map<Values.Key, Values.Key> entries = new LinkedHashMap<>();

    public static Table of(Object[] members) {
        Table set = new Table();
        for (Object each : members) set.entries.put(new Values.Key(each), NOTHING);
        return set;
    }

    public static Table ofMap(Object map) {
        Table table = new Table();
        for (Map.Entry<?, ?> entry : ((Map<?, ?>) map).entrySet()) {
            table.entries.put(new Values.Key(entry.getKey()), new Values.Key(entry.getValue()));
        }
        return table;
    }

    private Table copy() {
        Table copy = new Table();
        copy.entries.putAll(entries);
        return copy;
    }

    public long size() {
        return entries.size();
    }

    public boolean contains(Object key) {
        return entries.containsKey(new Values.Key(key));
    }

    public Object get(Object key, String site) {
        if (!contains(key)) throw Evaluation.undefinedCall(site);
        return entries.get(new Values.Key(key)).value;
    }

    public Table keys() {
        return of(members().toArray());
    }

    public Table add(Object member) {
        return put(member, null);
    }

    public Table put(Object key, Object value) {
        Table changed = copy();
        changed.entries.put(new Values.Key(key), new Values.Key(value));
        return changed;
    }

    public Table remove(Object key) {
        return subtract(of(new Object[] {key}));
    }

    public Table union(Object other) {
        Table changed = copy();
        changed.entries.putAll(((Table) other).entries);
        return changed;
    }

    public Table intersect(Object other) {
        return subtract(subtract(other));
    }

    public Table subtract(Object other) {
        Table changed = copy();
        changed.entries.keySet().removeAll(((Table) other).entries.keySet());
        return changed;
    }

    public boolean isSubsetOf(Object other) {
        return ((Table) other).entries.keySet().containsAll(entries.keySet());
    }

    @Override
    public List<Object> members() {
        List<Object> members = new ArrayList<>(entries.size());
        for (Values.Key each : entries.keySet()) members.add(each.value);
        return members;
    }

    @Override
    public Object mapped(UnaryOperator<Object> change) {
        Table changed = new Table();
        entries.forEach((key, value) ->
                changed.entries.put(new Values.Key(change.apply(key.value)), new Values.Key(change.apply(value.value))));
        return changed;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Table && entries.equals(((Table) other).entries);
    }

    @Override
    public int hashCode() {
        return entries.hashCode();
    }

    @Override
    public String toString() {
        return entries.toString();
    }
}
