package io.quarkiverse.cerebral.runtime.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkus.qute.UserTagSectionHelper;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StateTypeChecksTest {

    public enum Status {
        DRAFT,
        PUBLISHED
    }

    public record Comment(LocalDate written, @ServerOnly String address) {
        public boolean isOld() {
            return written.getYear() < 2000;
        }

        public String shout(int times) {
            return "!".repeat(times);
        }
    }

    public record Post(
            String title, Status status, int likes, LocalDate published, Comment first, List<Comment> comments) {}

    private static final String DECLARATION = "{@" + Post.class.getName() + " post}";

    private static final ModuleNode MODULES = Engine.builder()
            .root(ModuleDefinition.create()
                    .module(
                            "post",
                            ModuleDefinition.create().state(new Post("", Status.DRAFT, 0, null, null, List.of()))))
            .build()
            .modules();

    private static List<String> problemsIn(String source) {
        var qute = io.quarkus.qute.Engine.builder()
                .addDefaults()
                .addSectionHelper(new UserTagSectionHelper.Factory("date", "tags/date"))
                .build();
        qute.putTemplate("tags/date", qute.parse("{day.format('d')}"));
        List<String> problems = new ArrayList<>();
        new StateTypeChecks(
                        MODULES,
                        qute::getTemplate,
                        (message, index) -> message.equals("msg:likes"),
                        (place, problem) -> problems.add(place + ": " + problem))
                .check(qute.parse(source));
        return problems;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {state:post.published.format('d MMM yyyy')}                     | a text, which has no format of LocalDate
            {state:post.published.year}                                     | a text, which has no year of LocalDate
            {#if state:post.status == Status:PUBLISHED}{/if}                | a text, which never equals Status:PUBLISHED
            {#if x && (Status:DRAFT ne state:post.status)}{/if}             | a text, which never equals Status:DRAFT
            {#when state:post.status}{#is DRAFT}{/when}                     | a text, which never is the constant DRAFT
            {#when state:post.likes}{#is 1}{/when}                          | a Long, which never is the Integer 1
            {msg:likes(state:post.likes)}                                   | a Long, and the message takes an int
            {state:post.first.shout(2)}                                     | a map, without the method shout of Comment
            {#for c in state:post.comments}{c.written.format('d')}{/for}    | a text, which has no format of LocalDate
            {#each state:post.comments}{it.shout}{/each}                    | a map, without the method shout of Comment
            {#let day=state:post.published}{day.month}{/let}                | a text, which has no month of LocalDate
            {#date day=state:post.published /}                              | a text, which has no format of LocalDate
            """)
    void pointsToTheDeclarationWhereStateCannotWork(String template, String problem) {
        assertThat(problemsIn(template))
                .singleElement()
                .asString()
                .endsWith("this is " + problem + ". Declare " + DECLARATION + " and read it from there.");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{state:post.published} {state:post.published.length} {state:post.published ?: 'never'} {state:post.status.toLowerCase}",
                "{#if state:post.status == 'PUBLISHED' || state:post.likes == 1}{/if} {msg:other(state:post.likes)}",
                "{#when state:post.status}{#is 'DRAFT'}{/when} {#when state:post.likes}{#is 1L}{#is > 1}{/when}",
                "{#for c in state:post.comments}{#for c in others}{c.written.year}{/for}{c.written}{c.size}{/for}",
                "{#date day=today /} {state:post.title.format(1)}"
            })
    void acceptsWhatCanWork(String template) {
        assertThat(problemsIn(template)).isEmpty();
    }

    @Test
    void aDeclaredParameterCannotShowAServerOnlyValue() {
        assertThat(problemsIn(DECLARATION + "{post.first.written.year} {post.first.address}"))
                .singleElement()
                .asString()
                .endsWith("{post.first.address}: address is @ServerOnly, so no view can show it.");
    }
}
