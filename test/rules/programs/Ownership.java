import java.util.*;
import java.util.function.*;

public class Ownership {
    private /*@ rep @*/ int[] data = new /*@ rep @*/ int[4];
    private /*@ \rep @*/ int[][] grid = {{1}, {2}};
    private /*@ rep nullable @*/ Link head;
    private /*@ rep @*/ Link[] links = new /*@ rep @*/ Link[2];
    private /*@ rep readonly @*/ Object[] items = new /*@ rep @*/ Object[2];
    private @Rep List<String> names = new @Rep ArrayList<>();
    private /*@ rep @*/ Object lock = new /*@ rep @*/ Object();
    private /*@ readonly @*/ int[] view = data;
    private int[] shared = new int[1];
    //@ ghost int[] spy;
    static int[] everybodys = {};

    Ownership(int[] given) {
        data = given; // error: field data needs a rep reference, but this is a peer one
        data = new int[2]; // error: write new /*@ rep @*/
        data = given.clone();
        data = Arrays.copyOf(given, 2);
        data = "ab".isEmpty() ? null : new int[] {1};
        System.arraycopy(given, 0, data, 0, 1);
    }

    int[] leak() {
        return data; // error: the result of leak needs a peer reference
    }

    int[] copy() { return data.clone(); }
    /*@ readonly @*/ int[] look() { return data; }
    /*@ rep @*/ int[] own() { return data; }
    private void adopt(/*@ rep @*/ int[] array) { data = array; }
    static /*@ pure @*/ int[] same(int[] array) { return array; }
    /*@ pure @*/ int[] echo(int[] array) { return array; }
    static void clear(int[] array) { array[0] = 0; }
    static void keep(int[] array) {
        everybodys = array; // error: field everybodys needs an unowned reference
    }
    static void swap(int[] a, int[] b) {}
    void take(Object... any) {}

    void aliases(int[] given, boolean b) {
        shared = data; // error: field shared needs a peer reference
        everybodys = data; // error: field everybodys needs a peer reference
        everybodys = given;
        //@ set spy = data; // error: field spy needs a peer reference
        Object hidden = (Object) data; // error: variable hidden needs a peer
        int[] either = b ? data : given; // error: this is a readonly one
        int[] chosen = switch (given[0]) { case 0 -> data; default -> null; }; // error: this is a rep one
        /*@ rep @*/ int[] mine = data;
        int[] twice = mine = given.clone(); // error: variable twice needs a peer
        int[][] wrapped = {data}; // error: an element of variable wrapped
        int[] row = grid.clone()[0]; // error: variable row needs a peer
        take(1, data); // error: an element of parameter any of take
        for (int[] each : grid) {} // error: variable each needs a peer
        for (/*@ rep @*/ int[] each : grid) each[0] = 1;
        switch (given.clone()) { case /*@ rep @*/ int[] all -> {} } // error: this is a readonly one
        if (lock instanceof int[] found) {} // error: variable found needs a peer
    }

    void others(Ownership other) {
        int seen = other.data[0] + other.look()[0] + view[0];
        other.data[0] = 1; // error: cannot write an array element through a readonly reference
        other.own()[0]++; // error: cannot write an array element
        other.head.value = 1; // error: cannot write field value
        other.head.bump(); // error: bump() is not pure
        other.head.next.peek();
        data = other.data; // error: this is a readonly one
        other.data = data; // error: only the object that declares it
        other.adopt(data); // error: only the object that declares it
        adopt(own());
        Arrays.fill(view, 0); // error: cannot write an array element
        System.arraycopy(data, 0, other.data, 0, 1); // error: cannot write an array element
        Arrays.sort(view); // error: parameter a of sort
        data = (/*@ rep @*/ int[]) view; // error: a cast from readonly to rep is not supported
        shared = (/*@ peer @*/ int[]) data; // error: owners never change
        String text = "" + other.head; // error: declare Link.toString pure
    }

    void calls(int[] given) {
        clear(data);
        keep(data);
        swap(data, given); // error: parameter b of swap needs a rep reference
        data = same(data);
        shared = same(data); // error: this is a rep one
        shared = echo(data); // error: this is a readonly one
        Arrays.sort(data);
        System.out.println(Arrays.toString(data) + Arrays.equals(data, given));
        System.out.println(head);
        System.setErr(new /*@ rep @*/ java.io.PrintStream((java.io.OutputStream) null)); // error: of setErr needs a peer
    }

    void structures(Link link, Object item) {
        head = new /*@ rep @*/ Link(head);
        head.next.next = links[0];
        head.bump();
        head.next = link; // error: field next needs a rep reference
        head.back = this;
        links[0] = link; // error: an element of this array needs a rep
        items[0] = item;
        items = Arrays.copyOf(items, 8);
        item = items[0]; // error: this is a readonly one
        items = links; // error: does not have readonly elements
        lock = items; // error: has readonly elements
        lock = "shared"; // error: which nothing owns
        names.add("a");
        for (String name : names) item = name;
        Iterator<String> cursor = names.iterator(); // error: variable cursor needs a peer
        names = Collections.unmodifiableList(names); // error: this is a readonly one
    }

    void closures() {
        /*@ rep @*/ int[] mine = data;
        IntSupplier reader = () -> data[0] + mine[0];
        Runnable writer = () -> data[0] = 1; // error: cannot write an array element
        Supplier<int[]> getter = () -> mine; // error: the lambda's result needs a peer
        Supplier<int[]> owner = this::own; // error: has rep in its signature
        Runnable bumper = head::bump; // error: a method reference needs a peer
        Object spy = new Object() {
            void poke() {
                mine[0] = 1; // error: cannot write an array element
            }
        };
        lock = new /*@ rep @*/ Object() {}; // error: its objects must be peers
        lock = new /*@ rep @*/ Inner(); // error: declare Inner static
    }

    class Inner {
        void poke() {
            data[0] = 1; // error: cannot write an array element
        }
    }
}

enum Colour { RED }

class Carrier extends RuntimeException {
    Object load;
    Carrier(Object load) { this.load = load; }
}

class Link {
    static /*@ nullable @*/ Link last;
    int value;
    /*@ nullable @*/ Link next;
    /*@ readonly nullable @*/ Ownership back;
    Object tag = Colour.RED;

    Link(/*@ nullable @*/ Link next) {
        this.next = next;
        last = this; // error: field last needs an unowned reference
    }

    /*@ pure @*/ int peek() { return value; }
    public String toString() { return "" + value++; }

    void bump() {
        next = last; // error: this code can run in a rep object
        System.out.println("at " + value);
        if (value < 0) throw new IllegalStateException("negative: " + value);
        if (value > 9) throw new Carrier(this); // error: parameter load of Carrier needs an unowned
        try {
            new Registrar().enrol(this);
        } catch (Carrier e) {
            throw new RuntimeException(e);
        }
    }
}

class Registrar {
    static List<Object> all = new ArrayList<>();

    void enrol(Object member) {
        all.add(member); // error: needs an unowned reference
    }
}

// No owned object runs this code, so static state is its peer.
class Unowned {
    static Unowned first = new Unowned();
    Unowned other = first;

    void publish() {
        first = this;
        Registrar.all.add(this);
        throw new Carrier(this);
    }
}

interface Viewer {
    void show(/*@ readonly @*/ int[] array);
    int[] source();
}

class Scribbler implements Viewer {
    /*@ rep @*/ int[] own = {};

    Object twin() throws Exception { return super.clone(); } // error: would give the rep field own a second owner
    public void show(int[] array) {} // error: parameter array must be readonly
    public /*@ rep @*/ int[] source() { return own; } // error: the result must be peer
}
