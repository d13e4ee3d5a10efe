package io.quarkiverse.cerebral.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.CerebralProvider;
import io.quarkiverse.cerebral.Signal;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.enterprise.inject.Vetoed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** That mistakes stop a real build. {@link ModuleMistakesTest} has all the kinds. */
class BuildMistakesTest {

    @RegisterExtension
    static final QuarkusUnitTest app = new QuarkusUnitTest()
            .withApplicationRoot(
                    jar -> jar.addClasses(Cart.class, NoBean.class, Mail.class, Post.class, Web.class, Dotted.class))
            .assertException(failure -> assertThat(failure)
                    .hasMessageContainingAll(
                            "Cerebral found 5 mistakes:",
                            "$Cart#added(): ",
                            "$NoBean: The module is no CDI bean.",
                            "$Post: The provider name \"mail\" is taken by " + Mail.class.getName(),
                            "$Web: The provider name \"http\" belongs to the extension.",
                            "$Dotted: The name of a provider must not be empty or hold a dot"));

    @CerebralModule("cart")
    static class Cart {

        @Signal
        void added(String a, String b, String c, String d) {}
    }

    @Vetoed
    @CerebralModule("vetoed")
    static class NoBean {}

    @CerebralProvider("mail")
    static class Mail {}

    @CerebralProvider("mail")
    static class Post {}

    @CerebralProvider("http")
    static class Web {}

    @CerebralProvider("a.b")
    static class Dotted {}

    @Test
    void allMistakesComeInOneReport() {
        fail("The application was built.");
    }
}
