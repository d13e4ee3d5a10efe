package org.acme;

public record Counter(int count) {}
