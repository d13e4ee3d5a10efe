package org.acme.blog;

import io.quarkus.qute.TemplateEnum;

@TemplateEnum
public enum Status {
    DRAFT,
    PUBLISHED
}
