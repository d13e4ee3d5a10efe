package io.quarkiverse.cerebral.runtime.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.MultiMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CacheHeadersTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                                                 | private, no-cache
            private, no-cache                    | private, no-cache
            no-store                             | private, no-store
            Public, max-age=60, s-maxage=600     | private, max-age=60
            private="Set-Cookie, ETag",max-age=5 | private, max-age=5
            """)
    void noDirectiveLetsASharedCacheKeepTheResponse(String given, String sent) {
        MultiMap headers = MultiMap.caseInsensitiveMultiMap();
        if (given != null) {
            headers.add("Cache-Control", given);
        }

        CacheHeaders.keepPrivate(headers);

        assertThat(headers.getAll("Cache-Control")).containsExactly(sent);
    }
}
