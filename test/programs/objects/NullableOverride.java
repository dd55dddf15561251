class NullableOverride {
    void accept(/*@ nullable @*/ Object value) {}
}

class Refusing extends NullableOverride {
    void accept(/*@ non_null @*/ Object value) {} // error: null
}
