package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.live.HeadlessPage;
import io.quarkiverse.cerebral.runtime.web.Problem;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A live page without a browser. It renders the real templates over a {@link CerebralTest}'s state, and its attributes run that
 * test's signals, real or mocked. It needs Qute, and {@code org.jsoup:jsoup} among the test dependencies.
 *
 * <p>Use it on the test's thread. No argument may be null. Elements are named by CSS selectors, and one that finds none, or
 * several where one is needed, is an {@link AssertionError}; so is an action that no attribute, link or form answers, and an
 * error that no handler takes, unless it refuses props or has an exception mapper. An action returns when its signal has ended, as {@link CerebralTest#await} does.
 *
 * <p>Props are converted and validated as they are for a browser. Security annotations and HTTP permissions are not checked.
 */
public final class TestPage implements AutoCloseable {

    private final TestEngine shared;
    private final HeadlessPage page;
    private final PageDocument document = new PageDocument();
    private final PageActions actions;

    private TestPage(CerebralTest test, String url, Consumer<HeadlessPage> start) {
        shared = test.shared;
        page = new HeadlessPage(test.app(), PageTemplates.engine(), url);
        test.mocks.checkSignals(test.app());
        actions = new PageActions(page, document, this::perform);
        perform("Opening " + url, () -> start.accept(page));
        if (page.html() == null) {
            Problem refusal = page.failure();
            throw new AssertionError(url + " shows no view" + (refusal == null ? "." : ": " + refusal.detail()));
        }
    }

    /**
     * Routes the URL in the test's request scope, and shows the route's view. For a second tab, pass
     * {@link CerebralTest#newRequest}, and for someone else's {@link CerebralTest#newVisitor}.
     */
    public static TestPage open(CerebralTest test, String url) {
        requireLibraries();
        return new TestPage(test, url, HeadlessPage::start);
    }

    /** Shows a template on the test's state as it is, without routing. */
    public static TestPage render(CerebralTest test, String view) {
        requireLibraries();
        return new TestPage(test, "/", page -> page.show(view));
    }

    private static void requireLibraries() {
        require("io.quarkus.qute.Engine", "io.quarkus:quarkus-qute");
        require("org.jsoup.Jsoup", "org.jsoup:jsoup");
    }

    private static void require(String type, String artifact) {
        try {
            Class.forName(type, false, TestPage.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("TestPage needs the dependency " + artifact + ". Add it.", e);
        }
    }

    /** Runs the element's click signal, or else follows its link, submits its form or ticks it. */
    public TestPage click(String selector) {
        return act(() -> actions.click(selector));
    }

    public TestPage doubleClick(String selector) {
        return act(() -> actions.fire(selector, "dblclick"));
    }

    /** Enters a text, or chooses the option with this value, and runs the field's input and change signals if it has any. */
    public TestPage fill(String selector, String value) {
        return act(() -> actions.fill(selector, value));
    }

    /** Chooses these options of a {@code <select multiple>}, and no others, and runs its signals as {@link #fill} does. */
    public TestPage select(String selector, String... values) {
        return act(() -> actions.select(selector, List.of(values)));
    }

    /** Chooses a file, and runs the field's input and change signals if it has any. The signal gets a copy. */
    public TestPage fill(String selector, FileValue file) {
        return act(() -> actions.choose(selector, file));
    }

    /** Presses a key, named as in its attribute: {@code enter}, {@code ctrl-s}. Enter also submits a form. */
    public TestPage press(String selector, String key) {
        return act(() -> actions.press(selector, key));
    }

    public TestPage blur(String selector) {
        return act(() -> actions.fire(selector, "blur"));
    }

    /** Runs the signal of any other {@code data-on-} attribute, such as {@code visible} or {@code close}. */
    public TestPage fire(String selector, String event) {
        return act(() -> actions.fire(selector, event));
    }

    /** Submits a form, with what was filled in. */
    public TestPage submit(String selector) {
        return act(() -> actions.submit(selector));
    }

    public TestPage back() {
        return go("back", -1);
    }

    public TestPage forward() {
        return go("forward", 1);
    }

    private TestPage go(String direction, int steps) {
        return act(() -> perform("Going " + direction, () -> {
            if (!page.go(steps)) {
                throw new AssertionError("There is nowhere to go " + direction + " to from " + page.url() + ".");
            }
        }));
    }

    /** The address, without the origin. After a link or signal that leaves the page, it is where that led. */
    public String url() {
        catchUp();
        return page.url();
    }

    /** The whole page as it is now. */
    public String html() {
        catchUp();
        return Objects.requireNonNull(page.html());
    }

    /** The text of one element, with its white space joined. */
    public String text(String selector) {
        catchUp();
        return document.text(selector);
    }

    /** The text of each element that the selector finds, which may be none. */
    public List<String> texts(String selector) {
        catchUp();
        return document.texts(selector);
    }

    /** An attribute of one element, as the server rendered it; null if it has none of that name. */
    public @Nullable String attribute(String selector, String name) {
        catchUp();
        return document.attribute(selector, name);
    }

    /**
     * Why the last action was refused, as {@code data-error} shows it: the whole message under the empty key, and each
     * field's under its name. Empty if it was not refused.
     */
    public Map<String, String> errors() {
        catchUp();
        return PageDocument.errorsOf(page.failure());
    }

    /** Ends the page, and with it the test's request scope. */
    @Override
    public void close() {
        page.close();
    }

    private TestPage act(Runnable action) {
        catchUp();
        if (page.hasLeft()) {
            throw new AssertionError("The page is gone: a browser would have loaded " + page.url() + " by now.");
        }
        action.run();
        return this;
    }

    private void perform(String what, Runnable action) {
        shared.drive(() -> {
            action.run();
            return what;
        });
        shared.await(what, page::settle);
        catchUp();
    }

    private void catchUp() {
        shared.drive(page::settle);
        Throwable fault = page.takeFault();
        if (fault != null) {
            throw new AssertionError("The page failed: " + fault, fault);
        }
        document.enterPath(page.url().replaceFirst("[?#].*", ""));
        document.show(Objects.requireNonNullElse(page.html(), ""), page.failure());
    }
}
