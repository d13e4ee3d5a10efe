package io.quarkiverse.cerebral.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills a page's code blocks from sources. A block after {@code <!-- snippet: path#name -->} holds the lines between
 * {@code tag::name[]} and {@code end::name[]} in that file, or without a name the whole file.
 */
final class Snippets {

    private static final Pattern MARKER = Pattern.compile("\\s*<!-- snippet: ([^#\\s]+)(?:#(\\S+))? -->\\s*");
    private static final Pattern TAG = Pattern.compile("\\b(tag|end)::([\\w.-]+)\\[]");

    private Snippets() {}

    /** The page as it should be. A Java block with no source is refused, because nothing would compile it. */
    static String fill(String page, Path root) throws IOException {
        List<String> lines = page.lines().toList();
        List<String> filled = new ArrayList<>();
        for (int at = 0; at < lines.size(); at++) {
            String line = lines.get(at);
            filled.add(line);
            if (!isFence(line)) {
                continue;
            }
            int end = closingFence(lines, at);
            Matcher marker = MARKER.matcher(at == 0 ? "" : lines.get(at - 1));
            if (marker.matches()) {
                String indent = line.substring(0, line.indexOf('`'));
                for (String code : read(root, marker.group(1), marker.group(2))) {
                    filled.add(code.isEmpty() ? code : indent + code);
                }
            } else if (line.strip().equals("```java")) {
                throw new AssertionError("The Java block at line " + (at + 1)
                        + " has no source. Put <!-- snippet: path/File.java#name --> on the line before it.");
            } else {
                filled.addAll(lines.subList(at + 1, end));
            }
            filled.add(lines.get(end));
            at = end;
        }
        return String.join("\n", filled) + "\n";
    }

    private static boolean isFence(String line) {
        return line.stripLeading().startsWith("```");
    }

    private static int closingFence(List<String> lines, int opening) {
        for (int at = opening + 1; at < lines.size(); at++) {
            if (isFence(lines.get(at))) {
                return at;
            }
        }
        throw new AssertionError("The block at line " + (opening + 1) + " is never closed.");
    }

    private static List<String> read(Path root, String file, String name) throws IOException {
        if (!Files.isRegularFile(root.resolve(file))) {
            throw new AssertionError("There is no file " + file + ".");
        }
        List<String> code = new ArrayList<>();
        boolean inside = name == null;
        for (String line : Files.readAllLines(root.resolve(file))) {
            Matcher tag = TAG.matcher(line);
            if (!tag.find()) {
                if (inside) {
                    code.add(line);
                }
            } else if (tag.group(2).equals(name)) {
                inside = tag.group(1).equals("tag");
            }
        }
        if (code.isEmpty()) {
            throw new AssertionError(file + " has no lines after tag::" + name + "[].");
        }
        String text = String.join("\n", code).stripTrailing().stripIndent();
        return text.lines().dropWhile(String::isBlank).toList();
    }
}
