/** Values as a report of a breach shows them. */
class Descriptions {
    static String of(Object value) {
        if (value instanceof String) return "\"" + value + "\"";
        return Containers.isContainer(value) ? value.getClass().getName() : String.valueOf(value);
    }

    static String of(Object value, Snapshot state) {
        if (value == null || value instanceof Throwable || state.of(value).isEmpty()) return of(value);
        Cursor cursor = state.scene.cursors.get(value);
        return value.getClass().getTypeName() + state.of(value) + (cursor == null ? "" : " over " + of(cursor.source, state));
    }
}
