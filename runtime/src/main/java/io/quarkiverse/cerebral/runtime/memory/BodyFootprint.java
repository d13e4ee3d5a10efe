package io.quarkiverse.cerebral.runtime.memory;

/**
 * Estimates the heap that a body takes once it is parsed, for the {@link MemoryBudget}. Its length says little: JSON
 * takes from twice to twenty times that, by how small its values are.
 */
public final class BodyFootprint {

    private static final int CONTAINER = 64;
    private static final int SLOT = 8;
    private static final int STRING = 44;
    private static final int NUMBER = 16;
    private static final int FRACTION = 24;

    /** The names of a record repeat, and are shared. An object with more is likely a map, whose keys do not. */
    private static final int SHARED_NAMES = 32;

    private static final int MAP_ENTRY = 140;

    private BodyFootprint() {}

    /** The bytes, and a text of two bytes for each while it is decoded. */
    public static long ofText(byte[] body) {
        return 4L * body.length;
    }

    /** A form or JSON from a client, whose values are held as they were sent and again as props. */
    public static long ofProps(byte[] body, int maxValues) {
        long values = 1;
        for (byte b : body) {
            values += b == ',' || b == '&' || b == '{' || b == '[' ? 1 : 0;
        }
        return 3L * body.length + MAP_ENTRY * Math.min(values, maxValues);
    }

    /** The bytes, and the tree that is made of them. Broken JSON gives some number too. */
    public static long ofJson(byte[] body) {
        long total = body.length;
        int[] members = new int[64];
        int depth = 0;
        int lastString = 0;
        int longestString = 0;
        boolean inNumber = false;
        int at = 0;
        while (at < body.length) {
            byte b = body[at++];
            switch (b) {
                case '"' -> {
                    int start = at;
                    at = endOfString(body, at);
                    lastString = at - start;
                    longestString = Math.max(longestString, lastString);
                    total += STRING + lastString;
                }
                case ':' -> total += ++members[depth & 63] > SHARED_NAMES ? MAP_ENTRY - STRING : -STRING - lastString;
                case '{', '[' -> {
                    members[++depth & 63] = 0;
                    total += CONTAINER;
                }
                case '}', ']' -> depth--;
                case ',' -> total += SLOT;
                case '.' -> total += FRACTION;
                default -> total += !inNumber && b >= '0' && b <= '9' ? NUMBER : 0;
            }
            inNumber = (b >= '0' && b <= '9') || b == '.';
        }
        // The parser gathers a string as chars, and copies it twice.
        return Math.max(total, body.length) + 4L * longestString;
    }

    private static int endOfString(byte[] body, int from) {
        int at = from;
        while (at < body.length && body[at] != '"') {
            at += body[at] == '\\' ? 2 : 1;
        }
        return at + 1;
    }
}
