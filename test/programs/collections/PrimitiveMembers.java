public class PrimitiveMembers {
    //@ ghost \seq<int> log = \seq.empty();

    //@ ensures log == \old(log).append(x) && log[log.length - 1] == x && log.contains(x);
    void add(int x) {
        //@ set log = log.append(x);
    }

    //@ requires log.length > 1 && log[0] == log[1];
    void comparesNumbers() {
        //@ assert log.put(0, log[1]) == log && log[0] <= Integer.MAX_VALUE;
        //@ assert log[0] >= 0; // fails: Assert
    }

    //@ requires x > 0 && (\forall int i; 0 <= i && i < log.length; log[i] > 0);
    //@ ensures (\forall int i; 0 <= i && i < log.length; log[i] > 0);
    void staysPositive(int x) {
        //@ set log = log.append(x);
    }

    static void otherTypes() {
        //@ ghost \seq<long> s = \seq.of(1000, 2);
        //@ ghost \map<char, \bigint> m = \map.<char, \bigint>empty().put('a', 5);
        //@ assert s + s == \seq.of(1000, 2, 1000, 2) && m['a'] == 5 && !m.has('b');
        //@ assert \set.<int>of(1000, 1000).size() == 1 && \seq.<boolean>of(true)[0];
        //@ assert s[0] == s[1]; // fails: Assert
    }

    static void outOfRange(int x) {
        //@ assert \seq.<int>of(x + 1)[0] <= Integer.MAX_VALUE;
        //@ assert x < Integer.MAX_VALUE; // fails: Assert
    }

    static void fewValues() {
        //@ assert (\forall \seq<boolean> s; s.length > 0; s[0] || !s[0]);
        //@ assert \seq.of("a", "b", "c")[2] == "a"; // fails: Assert
    }
}
