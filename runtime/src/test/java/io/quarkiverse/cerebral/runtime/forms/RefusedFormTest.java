package io.quarkiverse.cerebral.runtime.forms;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.props.FieldError;
import io.quarkiverse.cerebral.runtime.props.FormProps;
import io.quarkiverse.cerebral.runtime.props.PropsLimits;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RefusedFormTest {

    record Line(String sku, int count, boolean gift) {}

    record Card(String holder, @ServerOnly String number) {}

    record Order(
            String name, Card card, List<Line> lines, Set<String> tags, Map<Integer, String> notes, boolean urgent) {}

    private static RefusedForm refused(String query, FieldError... errors) {
        Map<String, Object> sent = FormProps.parse(query.getBytes(StandardCharsets.UTF_8), null, PropsLimits.DEFAULTS);
        DeclaredType order =
                Engine.builder().root(ModuleDefinition.create()).build().types().of(Order.class);
        RefusedForm form =
                new RefusedForm("shop.ordered", List.of(errors), new TypedValues(Set.of("code")).keep(sent, order));
        // As the page after a redirect gets it.
        return RefusedForm.fromTree((Dict) Json.parse(Json.write(form.toTree())));
    }

    @Test
    void everySpellingOfANameFindsItsValue() {
        for (String sent : List.of("lines[0][sku]", "lines[0].sku", "lines.0.sku")) {
            RefusedForm form = refused(sent + "=+tea+&card.holder=Ann");
            assertThat(List.of("lines[0][sku]", "lines[0].sku"))
                    .extracting(form::typed)
                    .containsOnly(" tea ");
            assertThat(form.typed("lines")).isEqualTo(List.of(Map.of("sku", " tea ")));
            assertThat(form.typed("card[holder]")).isEqualTo("Ann");
        }
    }

    @Test
    void boxesAndChoicesFollowTheirDeclaredTypes() {
        RefusedForm empty = refused("name=");
        assertThat(List.of("name", "urgent", "tags", "card"))
                .extracting(empty::typed)
                .containsExactly("", null, null, null);
        RefusedForm filled = refused("urgent=0&urgent=on&tags=a&notes[0]=x");
        assertThat(List.of("urgent", "tags", "notes"))
                .extracting(filled::typed)
                .containsExactly(true, List.of("a"), Map.of("0", "x"));
    }

    @Test
    void aYesOrNoChoiceKeepsItsAnswerOrItsLackOfOne() {
        Map.of("urgent=no", List.of("no", "false"), "urgent=yes", List.of("yes", "on"), "urgent=", List.of(""))
                .forEach((query, chosen) -> assertThat(List.of("yes", "on", "no", "false", ""))
                        .filteredOn(
                                option -> RefusedForm.isChosen(refused(query).typed("urgent"), option))
                        .isEqualTo(chosen));
        assertThat(RefusedForm.isChosen(refused("name=").typed("urgent"), "no")).isFalse();
    }

    @Test
    void secretsAreNotKept() {
        RefusedForm form = refused(
                "newPassword=s3cret&code=s3cret&card[number]=s3cret&card.number=s3cret&user[pwd]=s3cret&name=Ann");
        assertThat(Json.write(form.toTree())).contains("Ann").doesNotContain("s3cret");
    }

    @Test
    void aMessageFindsItsRowWhenRowsWereRemoved() {
        RefusedForm form =
                refused("lines[12][count]=x&lines[3][count]=1", new FieldError("lines[1].count", "must be a number"));
        assertThat(form.error("lines[12][count]")).isEqualTo("must be a number");
        assertThat(form.error("lines[3][count]")).isNull();
        assertThat(form.typed("lines[12].count")).isEqualTo("x");
    }

    @Test
    void aGroupShowsItsOwnMessageOrElseOneFromBelow() {
        RefusedForm form =
                refused("tags=a", new FieldError("tags[0]", "is too short"), new FieldError("", "is incomplete"));
        assertThat(List.of("tags[]", "tag", ""))
                .extracting(form::error)
                .containsExactly("is too short", null, "is incomplete");
        assertThat(form.summary()).isEqualTo("tags[0]: is too short; is incomplete");
    }

    @Test
    void aMadeUpDeepNameIsDropped() {
        assertThat(refused("a" + ".a".repeat(50_000) + "=x").typed("a")).isNull();
    }
}
