package io.quarkiverse.cerebral.runtime.client;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Checks and merges the headers of outgoing requests, and tells which of them are credentials. */
final class HeaderRules {

    static final String CONTENT_TYPE = "Content-Type";

    private static final String TOKEN_MARKS = "!#$%&'*+-.^_`|~";
    private static final List<String> CREDENTIAL_WORDS = List.of(
            "auth", "cookie", "token", "key", "secret", "password", "credential", "session", "signature", "jwt");

    private HeaderRules() {}

    /** A changeable copy that ignores the case of names. */
    static Map<String, String> copy(Map<String, String> headers) {
        Map<String, String> copy = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        copy.putAll(headers);
        return copy;
    }

    /** A copy with one header set, or removed by a null value. */
    static Map<String, String> with(Map<String, String> headers, String name, @Nullable String value) {
        Map<String, String> copy = copy(headers);
        set(copy, name, value);
        return copy;
    }

    /** Sets a header after checking it, or removes it for a null value. */
    static void set(Map<String, String> headers, String name, @Nullable String value) {
        requireToken("header name", name);
        if (name.equalsIgnoreCase("Content-Length") || name.equalsIgnoreCase("Transfer-Encoding")) {
            throw new IllegalArgumentException("The header " + name + " follows from the body and cannot be set.");
        }
        headers.remove(name);
        if (value != null) {
            headers.put(name, checked(name, value));
        }
    }

    // The value is left out of the messages: it may be a secret.
    private static String checked(String name, String value) {
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c == '\r' || c == '\n') {
                throw new IllegalArgumentException("The value of the header " + name + " has a line break.");
            }
            if ((c < ' ' && c != '\t') || c == 0x7f || c > 0xff) {
                throw new IllegalArgumentException(String.format(
                        "The value of the header %s has the character U+%04X, which a header cannot carry. Encode it.",
                        name, (int) c));
            }
        }
        return value.strip();
    }

    static void requireToken(String what, String text) {
        boolean valid = !text.isEmpty();
        for (int i = 0; valid && i < text.length(); i++) {
            char c = text.charAt(i);
            valid = (c < 128 && Character.isLetterOrDigit(c)) || TOKEN_MARKS.indexOf(c) >= 0;
        }
        if (!valid) {
            throw new IllegalArgumentException(RequestUrls.quoted(text) + " is not a valid " + what + ".");
        }
    }

    /** Services name their credentials freely (X-Api-Key, X-Auth-Token), so this judges by the words in the name. */
    static boolean isCredential(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return CREDENTIAL_WORDS.stream().anyMatch(lower::contains);
    }
}
