public class Values {
    //@ public ghost \seq<String> log = \seq.<String>empty();

    //@ assignable log;
    //@ ensures log == \old(log).append(line) && log[log.length - 1] == line;
    public void record(String line) {
        //@ set log = log.append(line);
    }

    static void sequences(Object a, Object b) {
        //@ ghost \seq<Object> s = \seq.of(a, b);
        //@ assert s.size() == 2 && s.head() == a && s.tail() == \seq.of(b) && s.contains(b);
        //@ assert s.head(1) + s.tail(1) == s && s.put(0, b)[0] == b && s.prepend(b).remove(0) == s;
        //@ check s == \seq.of(b, a); // fails: Assert
        //@ check s[2] == a || true; // fails: UndefinedCalledMethodPrecondition
    }

    static void sets(Object a, Object b) {
        //@ ghost \set<Object> s = \set.of(a, b);
        //@ assert s == \set.of(b, a, b) && s[a] && !s.remove(a).contains(a) && \set.of(a) <= s;
        //@ assert (s - s).isEmpty() && (s | s) == (s & s) && (a != b ==> s.size() == 2);
        //@ check s.size() == 2; // fails: Assert
    }

    static void maps(Object a, Object b) {
        //@ ghost \map<Object, Object> m = \map.<Object, Object>empty().put(a, b);
        //@ assert m[a] == b && m.size() == 1 && m.remove(a).isEmpty() && m.put(a, a).put(a, b) == m;
        //@ check m.has(b); // fails: Assert
    }

    static void strings() {
        //@ ghost \string s = \string.of("a") + \string.of("b");
        //@ assert s.length == 2 && s[1] == 'b' && s == \string.of("ab");
        //@ check s == \string.of("ba"); // fails: Assert
    }
}
