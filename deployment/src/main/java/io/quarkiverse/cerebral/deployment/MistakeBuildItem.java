package io.quarkiverse.cerebral.deployment;

import io.quarkus.builder.item.MultiBuildItem;

/** A mistake in the application. The build fails with all of them in one report. */
public final class MistakeBuildItem extends MultiBuildItem {

    private final String place;
    private final String text;

    /**
     * @param place where it is, usually from {@link CodePlaces}
     * @param text the problem and its remedy, in whole sentences
     */
    public MistakeBuildItem(String place, String text) {
        this.place = place;
        this.text = text;
    }

    public String place() {
        return place;
    }

    public String text() {
        return text;
    }

    @Override
    public String toString() {
        return place + ": " + text;
    }
}
