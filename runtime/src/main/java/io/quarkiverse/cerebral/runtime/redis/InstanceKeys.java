package io.quarkiverse.cerebral.runtime.redis;

import java.util.HexFormat;

/**
 * Names the keys and the channel of one instance, which all lie in one Redis Cluster slot. Its key is a visitor's text, so every
 * character that could mean something in a name is escaped.
 */
record InstanceKeys(String state) {

    static InstanceKeys of(RedisKeys keys, String module, String key) {
        return new InstanceKeys(keys.prefix() + ":instance:{" + escape(module) + ':' + escape(key) + '}');
    }

    /** The stored instances of a module, in a slot of their own. */
    static String index(RedisKeys keys, String module) {
        return keys.prefix() + ":instances:1:{" + escape(module) + '}';
    }

    String channel() {
        return state + ":news";
    }

    String presence() {
        return state + ":presence:1";
    }

    String broadcasts() {
        return state + ":broadcasts:1";
    }

    /** By UTF-16 unit, since UTF-8 would give all unpaired surrogates one name. */
    static String escape(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < 128 && (Character.isLetterOrDigit(c) || c == '-' || c == '_' || c == '.')) {
                escaped.append(c);
            } else {
                escaped.append('%').append(HexFormat.of().toHexDigits(c));
            }
        }
        return escaped.toString();
    }

    static String unescape(String escaped) {
        StringBuilder text = new StringBuilder(escaped.length());
        for (int i = 0; i < escaped.length(); i += escaped.charAt(i) == '%' ? 5 : 1) {
            text.append(
                    escaped.charAt(i) == '%'
                            ? (char) HexFormat.fromHexDigits(escaped, i + 1, i + 5)
                            : escaped.charAt(i));
        }
        return text.toString();
    }
}
