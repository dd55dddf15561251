package org.jmlspecs.runtime;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** JML's {@code \seq} and {@code \string}. Integers and chars in it are BigIntegers. */
public final class Seq implements Values.Mathematical {
    private final List<Values.Key> items;

    private Seq(List<Values.Key> items) {
        this.items = items;
    }

    public static Seq of(Object[] members) {
        List<Values.Key> items = new ArrayList<>(members.length);
        for (Object each : members) items.add(new Values.Key(each));
        return new Seq(items);
    }

    public static Seq ofText(Object text) {
        String chars = text.toString();
        Object[] members = new Object[chars.length()];
        for (int i = 0; i < members.length; i++) members[i] = Numbers.big(chars.charAt(i));
        return of(members);
    }

    public long size() {
        return items.size();
    }

    public boolean contains(Object item) {
        return items.contains(new Values.Key(item));
    }

    public Object get(BigInteger index, String site) {
        return items.get(Values.position(index, items.size() - 1, site)).value;
    }

    public Seq append(Object item) {
        return concat(of(new Object[] {item}));
    }

    public Seq prepend(Object item) {
        return of(new Object[] {item}).concat(this);
    }

    public Seq insert(BigInteger index, Object item, String site) {
        List<Values.Key> changed = new ArrayList<>(items);
        changed.add(Values.position(index, items.size(), site), new Values.Key(item));
        return new Seq(changed);
    }

    public Seq put(BigInteger index, Object item, String site) {
        return remove(index, site).insert(index, item, site);
    }

    public Seq remove(BigInteger index, String site) {
        List<Values.Key> changed = new ArrayList<>(items);
        changed.remove(Values.position(index, items.size() - 1, site));
        return new Seq(changed);
    }

    public Seq concat(Object other) {
        List<Values.Key> joined = new ArrayList<>(items);
        joined.addAll(((Seq) other).items);
        return new Seq(joined);
    }

    public Seq sub(BigInteger from, BigInteger to, String site) {
        int end = Values.position(to, items.size(), site);
        return new Seq(new ArrayList<>(items.subList(Values.position(from, end, site), end)));
    }

    public Object head(String site) {
        return get(BigInteger.ZERO, site);
    }

    public Seq tail(String site) {
        return tail(BigInteger.ONE, site);
    }

    public Seq head(BigInteger count, String site) {
        return sub(BigInteger.ZERO, count, site);
    }

    public Seq tail(BigInteger from, String site) {
        return sub(from, Numbers.big(size()), site);
    }

    @Override
    public List<Object> members() {
        List<Object> members = new ArrayList<>(items.size());
        for (Values.Key each : items) members.add(each.value);
        return members;
    }

    @Override
    public Object mapped(UnaryOperator<Object> change) {
        return of(members().stream().map(change).toArray());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Seq && items.equals(((Seq) other).items);
    }

    @Override
    public int hashCode() {
        return items.hashCode();
    }

    @Override
    public String toString() {
        return items.toString();
    }
}
