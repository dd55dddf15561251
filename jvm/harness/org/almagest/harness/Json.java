package org.almagest.harness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A value of the protocol: JSON with no white space, whose numbers are integers. */
final class Json {
    private final Object value;

    private Json(Object value) {
        this.value = value;
    }

    static Json parse(String text) {
        return new Parser(text).value();
    }

    /** Null if the object has no such member. */
    @SuppressWarnings("unchecked")
    Json get(String name) {
        return ((Map<String, Json>) value).get(name);
    }

    String text(String name) {
        return get(name).text();
    }

    boolean is(String name) {
        return get(name) != null && get(name).text().equals("true");
    }

    /** A missing list is empty. */
    List<Json> list(String name) {
        return get(name) == null ? Collections.<Json>emptyList() : get(name).list();
    }

    @SuppressWarnings("unchecked")
    List<Json> list() {
        return (List<Json>) value;
    }

    String text() {
        return (String) value;
    }

    int integer() {
        return Integer.parseInt(text());
    }

    /** The text of an object, from names and their values' texts in turn. A null value is left out. */
    static String object(String... members) {
        StringJoiner joined = new StringJoiner(",", "{", "}");
        for (int i = 0; i < members.length; i += 2) {
            if (members[i + 1] != null) joined.add(quoted(members[i]) + ":" + members[i + 1]);
        }
        return joined.toString();
    }

    /** In ASCII. Null stays null. */
    static String quoted(String text) {
        if (text == null) return null;
        StringBuilder quoted = new StringBuilder("\"");
        for (char unit : text.toCharArray()) {
            if (unit >= ' ' && unit <= '~' && unit != '"' && unit != '\\') quoted.append(unit);
            else quoted.append("\\u").append(Integer.toHexString(0x10000 | unit).substring(1));
        }
        return quoted.append('"').toString();
    }

    private static final class Parser {
        private final String text;
        private int at;

        Parser(String text) {
            this.text = text;
        }

        Json value() {
            if (takes('"')) return new Json(restOfString());
            if (takes('[')) {
                List<Json> items = new ArrayList<>();
                for (; !takes(']'); takes(',')) items.add(value());
                return new Json(items);
            }
            if (takes('{')) {
                Map<String, Json> members = new LinkedHashMap<>();
                for (; !takes('}'); takes(',')) {
                    String name = value().text();
                    takes(':');
                    members.put(name, value());
                }
                return new Json(members);
            }
            int start = at;
            while (",]}".indexOf(text.charAt(at)) < 0) at++;
            return new Json(text.substring(start, at));
        }

        private boolean takes(char sign) {
            if (text.charAt(at) != sign) return false;
            at++;
            return true;
        }

        private String restOfString() {
            StringBuilder units = new StringBuilder();
            while (!takes('"')) {
                if (!takes('\\')) units.append(text.charAt(at++));
                else if (takes('u')) units.append((char) Integer.parseInt(text.substring(at, at += 4), 16));
                else units.append("\b\f\n\r\t\"\\/".charAt("bfnrt\"\\/".indexOf(text.charAt(at++))));
            }
            return units.toString();
        }
    }
}
