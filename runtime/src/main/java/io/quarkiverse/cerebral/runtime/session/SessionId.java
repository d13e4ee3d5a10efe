package io.quarkiverse.cerebral.runtime.session;

import org.jspecify.annotations.Nullable;

/**
 * Names a session: one user's time in one browser. Because the user is part of the name, nobody else who signs in
 * there, and nobody who planted the cookie, can reach it.
 *
 * @param browser random, and made by the server
 * @param user a keyed digest of the user's name, or empty for an anonymous visitor
 */
public record SessionId(String browser, String user) {

    private static final String PURPOSE = "session";

    static SessionId random(Signer signer, @Nullable String userName) {
        return new SessionId(Signer.randomId(), "").forUser(signer, userName);
    }

    /** Returns null for a cookie that this application did not sign. */
    static @Nullable SessionId fromCookie(Signer signer, String cookie) {
        String key = signer.verify(PURPOSE, cookie);
        return key == null ? null : fromKey(key);
    }

    public static SessionId fromKey(String key) {
        int dot = key.indexOf('.');
        return dot < 0 ? new SessionId(key, "") : new SessionId(key.substring(0, dot), key.substring(dot + 1));
    }

    public String key() {
        return anonymous() ? browser : browser + '.' + user;
    }

    boolean anonymous() {
        return user.isEmpty();
    }

    SessionId forUser(Signer signer, @Nullable String userName) {
        return new SessionId(browser, userName == null ? "" : signer.digest("user", browser + userName));
    }

    String toCookie(Signer signer) {
        return signer.sign(PURPOSE, key());
    }
}
