package io.quarkiverse.cerebral.runtime.view;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.qute.Engine;
import io.quarkus.qute.Template;
import java.util.List;
import org.junit.jupiter.api.Test;

class FormMarkersTest {

    @Test
    void aFormIsMarkedWithTheSignalsThatItCanRun() {
        String form =
                "<form action=\"{action:a.saved}\" {#if n > 1}novalidate{/if}>\n<input data-on-change=\"a.checked\">"
                        + "<button formaction=\"/cerebral/signals/a.drafted\"></form>";
        assertThat(FormMarkers.addTo(form))
                .isEqualTo("<{cerebral:form('a.saved a.drafted ~a.checked')}" + form.substring(1) + "{cerebral:form}");
    }

    @Test
    void allElseStaysAsItIs() {
        for (String source : List.of(
                "<form action=\"/search\"><button data-on-click=\"a.b\"></form>",
                "{|<form data-on-submit=\"a.b\"></form>|}",
                "{! <form data-on-submit=\"a.b\"> !}</form>",
                "<formula data-on-click=\"a.b\">",
                "<form data-on-submit=\"a.b\"",
                "<input name=\"n\" value=\"{cerebral:value('n')}\">")) {
            assertThat(FormMarkers.addTo(source)).isEqualTo(source);
        }
    }

    @Test
    void aPasswordInputIsGuarded() {
        String input = "<INPUT value=\"{cerebral:value(name)}\" name=pin TYPE='password'>";
        assertThat(FormMarkers.addTo(input)).isEqualTo("{#cerebralPasswordGuard}" + input + "{/cerebralPasswordGuard}");
        assertThat(FormMarkers.passwordsIn(input + "<input name=user>")).containsExactly("pin");
    }

    @Test
    void theRenderedTypeDecides() {
        Template input = Engine.builder()
                .addDefaults()
                .addSectionHelper(new PasswordGuard())
                .build()
                .parse("{#cerebralPasswordGuard}<input value=\"{typed}\" type=\"{type}\">{/cerebralPasswordGuard}");
        assertThat(input.data("typed", "s3cret", "type", "password").render()).isEqualTo("<input type=\"password\">");
        assertThat(input.data("typed", "a type=password", "type", "text").render())
                .isEqualTo("<input value=\"a type=password\" type=\"text\">");
    }
}
