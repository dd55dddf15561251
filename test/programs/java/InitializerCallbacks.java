class InitializerCallbacks {
    static class TooEarly {
        static final String TEXT = String.valueOf(new TooEarly()); // fails: StaticInit
        static final String NAME = new String("name");

        public String toString() {
            return NAME.trim();
        }
    }

    static class InTime {
        static final String NUMBER = String.valueOf((Object) 1);
        static final String NAME = new String("name");
        static final Object TEXT = new InTime();

        public String toString() {
            return NAME.trim();
        }
    }
}
