package org.acme.blog;

import io.quarkus.qute.i18n.Message;
import io.quarkus.qute.i18n.MessageBundle;

@MessageBundle
public interface Messages {

    @Message("{count} like{#if count != 1}s{/if}")
    String likes(int count);
}
