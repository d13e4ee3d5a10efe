package io.quarkiverse.cerebral.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The folder of stored snapshots. */
record SnapshotFiles(Path folder, boolean update, boolean ci) {

    private static final String UPDATE = "cerebral.snapshots.update";
    private static final String HEADER = "# quarkus-cerebral snapshot, format ";
    private static final String FORMAT = "1";
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_-][\\p{L}\\p{N}_.-]*");

    static SnapshotFiles configured() {
        String ci = System.getenv().getOrDefault("CI", "");
        return new SnapshotFiles(
                Path.of(System.getProperty("basedir", ""))
                        .resolve(System.getProperty("cerebral.snapshots.dir", "src/test/snapshots")),
                !System.getProperty(UPDATE, "false").equalsIgnoreCase("false"),
                !ci.isEmpty() && !ci.equalsIgnoreCase("false") && !ci.equals("0"));
    }

    void verify(String name, String actual) {
        for (String part : name.split("/", -1)) {
            if (!NAME.matcher(part).matches()) {
                throw new IllegalArgumentException(
                        "A snapshot's name holds letters, digits, -, _ and dots, with slashes"
                                + " between folders, and no part starts with a dot. This one is \"" + name + "\".");
            }
        }
        Path file = folder.resolve(name + ".snap").toAbsolutePath();
        try {
            if (update || (!ci && Files.notExists(file))) {
                Files.createDirectories(file.getParent());
                Files.write(file, (HEADER + FORMAT + "\n" + actual).getBytes(StandardCharsets.UTF_8));
            } else if (Files.notExists(file)) {
                throw new AssertionError("The snapshot " + file + " is missing, and CI is set. Run the test without CI,"
                        + " and commit the file.");
            } else {
                compare(file, actual);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot use the snapshot " + file, e);
        }
    }

    private static void compare(Path file, String actual) throws IOException {
        List<String> stored = lines(text(Files.readAllBytes(file)));
        String first = stored.isEmpty() ? "" : stored.get(0);
        if (!first.equals(HEADER + FORMAT)) {
            throw new AssertionError(file
                    + (first.startsWith(HEADER)
                            ? " has format " + first.substring(HEADER.length()) + ", and this release knows only "
                                    + FORMAT
                            : " is no snapshot: its first line must be \"" + HEADER + FORMAT + "\"")
                    + ". To replace it, run with -D" + UPDATE + ".");
        }
        List<String> expected = stored.subList(1, stored.size());
        if (!expected.equals(lines(actual))) {
            throw new AssertionError("The run differs from " + file + " (- stored, + now):\n"
                    + LineDiff.of(expected, lines(actual)) + "If the change is meant, run with -D" + UPDATE + ".");
        }
    }

    /** Editors and Git add byte-order marks and change line ends, none of which is a difference. */
    private static String text(byte[] bytes) {
        boolean utf16 = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
        String text = new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private static List<String> lines(String text) {
        return text.lines()
                .map(String::stripTrailing)
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
