import java.io.IOException;
import java.io.Reader;

class Flow {
    static final int LIMIT = 10;
    static final String NAME;
    final long total;
    private byte small = LIMIT;

    static {
        NAME = "flow" + LIMIT;
    }

    Flow(int start) {
        if (start > 0) total = start;
        else total = 0L;
    }

    Flow() {
        this(LIMIT);
    }

    int search(int[][] grid, char wanted) {
        int found;
        outer:
        for (int i = 0; ; i++) {
            for (int cell : grid[i]) {
                if (cell < 0) continue outer;
                if (cell == wanted) {
                    found = i;
                    break outer;
                }
            }
        }
        small += found >> 1;
        return found;
    }

    static double scale(short kind, boolean exact) {
        final double factor;
        switch (kind) {
            case 1:
            case LIMIT:
                factor = exact ? 1 : 0.5;
                break;
            default:
                factor = (float) kind;
        }
        do {
            kind--;
        } while (kind > 0 && !exact);
        assert factor != 0 : NAME;
        return factor;
    }

    int read(Reader source) throws IOException {
        int count = 0;
        try (Reader reader = source) {
            while (true) {
                if (reader.read() < 0) return count;
                count++;
            }
        } catch (IllegalStateException | ArithmeticException problem) {
            throw problem;
        } finally {
            synchronized (this) {
                small = (byte) count;
            }
        }
    }

    String attempt(Reader source) {
        String[] words = {"a", null};
        try {
            words[0] += read(source);
        } catch (IOException failure) {
            words = new String[LIMIT];
        } catch (Exception other) {
            throw new RuntimeException(other);
        }
        return words[words.length - 1];
    }
}
