package io.quarkiverse.cerebral.runtime.props;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.types.Converter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PropsBinderTest {

    enum Seat {
        STALLS,
        BOX
    }

    record Line(String name, BigDecimal price) {}

    record Order(int count, Integer age, boolean gift, Seat seat, LocalDate day, List<Line> lines, Set<String> tags) {}

    record Numbers(int small, long large, BigInteger huge, double rough, BigDecimal exact) {}

    record Note(@JsonProperty("the_text") String text, Optional<Integer> page, Map<String, Integer> votes) {}

    record Email(@JsonValue String address) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Email {
            if (!address.contains("@")) {
                throw new IllegalArgumentException("must have an @");
            }
        }
    }

    record Custom(
            Email email, @JsonFormat(pattern = "dd.MM.yyyy") LocalDate day) {}

    record Range(Integer from, int to) {
        Range {
            Objects.requireNonNull(from, "an internal detail");
            to = to == 0 ? from + 10 : to;
            if (to < from) {
                throw new IllegalArgumentException("to must not be before from");
            }
        }
    }

    record Upload(FileValue poster) {}

    public static class Search {
        public int page = 1;
        public List<String> sort = List.of("name");
    }

    private static final PropsBinder BINDER = new PropsBinder(new Converter(
            () -> new ObjectMapper().findAndRegisterModules().disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS),
            error -> Map.of()));

    static String form(Class<?> type, String body) {
        return Json.write(BINDER.bind(type, FormProps.parse(body.getBytes(UTF_8), null, PropsLimits.DEFAULTS)))
                .replace('"', '\'');
    }

    static String json(Class<?> type, String body) {
        return Json.write(BINDER.bind(type, JsonProps.parse(body.replace('\'', '"'), PropsLimits.DEFAULTS)))
                .replace('"', '\'');
    }

    @Test
    void aFormAndJsonGiveTheSameProps() {
        String expected = "{'count':2,'age':null,'gift':true,'seat':'BOX','day':'2030-01-31',"
                + "'lines':[{'name':'true','price':0.10}],'tags':['a']}";

        assertThat(form(
                        Order.class,
                        "count=2&age=&gift=on&seat=BOX&day=2030-01-31&lines[0][name]=true&lines[0][price]=0.10"
                                + "&lines[0][free]=1&tags=a&admin=true"))
                .isEqualTo(expected);
        assertThat(json(
                        Order.class,
                        "{'count':'2','age':'','gift':'on','seat':'BOX','day':'2030-01-31',"
                                + "'lines':[{'name':true,'price':0.10,'free':1}],'tags':['a'],'admin':true}"))
                .isEqualTo(expected);
    }

    @Test
    void emptyAndMissingFieldsAreTheSame() {
        String nothing = "{'count':0,'age':null,'gift':false,'seat':null,'day':null,'lines':[],'tags':[]}";

        assertThat(form(Order.class, "")).isEqualTo(nothing);
        assertThat(form(Order.class, "count=&age=+&gift=&seat=&day=&lines=&tags="))
                .isEqualTo(nothing);
        assertThat(form(Search.class, "page=")).isEqualTo("{'page':1,'sort':['name']}");
        assertThat(form(Line.class, "name=&price=")).isEqualTo("{'name':'','price':null}");
    }

    @Test
    void readsTheIdiomsOfForms() {
        assertThat(form(Order.class, "gift=false&gift=on")).contains("'gift':true");
        assertThat(form(Order.class, "lines[0][name]=a&lines[7][name]=b"))
                .contains("[{'name':'a','price':null},{'name':'b','price':null}]");
        assertThat(form(Order.class, "count=+007+")).contains("'count':7");
    }

    @Test
    void numbersStayExact() {
        assertThat(json(
                        Numbers.class,
                        "{'small':2.0,'large':9007199254740993,'huge':1e30,'rough':0.1,"
                                + "'exact':0.1000000000000000000000000010}"))
                .isEqualTo("{'small':2,'large':9007199254740993,'huge':1" + "0".repeat(30)
                        + ",'rough':0.1,'exact':0.1000000000000000000000000010}");
        assertThat(json(null, "{'a':19.90,'b':123456789012345678901234567890}"))
                .isEqualTo("{'a':19.90,'b':123456789012345678901234567890}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            small=2.5              | small: must be a whole number
            small=2147483648       | small: must be between -2147483648 and 2147483647
            large=1e19             | large: must be between
            small=1&small=2        | small: must be one number, not several
            rough=NaN              | rough: must be a number
            rough=1e399            | rough: is too large a number
            exact=1,5              | exact: must be a number written like 1234.5
            exact=0x10             | exact: must be a number
            exact=true             | exact: must be a number
            exact=1e999999999      | exact: must not have an exponent beyond 400 (quarkus.cerebral.props.max-number-exponent)
            huge=1e-999999999      | huge: must not have an exponent beyond 400
            exact=0e-999999999     | exact: must not have an exponent beyond 400
            exact=1e99999999999999 | exact: must not have an exponent beyond 400
            """)
    void refusesWhatIsNotThatNumber(String body, String message) {
        assertThatThrownBy(() -> form(Numbers.class, body)).hasMessageStartingWith(message);
    }

    @Test
    void namesEveryFieldThatDoesNotFit() {
        var refusal = catchThrowableOfType(
                InvalidPropsException.class,
                () -> form(Order.class, "gift=maybe&seat=1&day=31.1.30&lines[0][price]=free&lines[1]=x&tags[0][a]=b"));

        assertThat(refusal.status()).isEqualTo(400);
        assertThat(refusal.fields())
                .map(FieldError::toString)
                .containsExactly(
                        "gift: must be true or false",
                        "seat: must be one of STALLS, BOX",
                        "day: must be a date written like 2030-12-31",
                        "lines[0].price: must be a number",
                        "lines[1]: must be an object",
                        "tags[0]: must be text");
    }

    @Test
    void usesJavaNamesAndLooksInsideOptionalsAndMaps() {
        assertThat(form(Note.class, "text=a&page=2&votes[ann]=3&votes[kim]="))
                .isEqualTo("{'text':'a','page':2,'votes':{'ann':3}}");
    }

    @Test
    void aClientsKeyIsShortAndOnOneLineInAMessage() {
        assertThatThrownBy(() -> form(Note.class, "votes[a%0Ab" + "c".repeat(500) + "]=x"))
                .hasMessage("votes.a?b" + "c".repeat(57) + "...: must be a number");
    }

    @Test
    void leavesCustomTypesToJackson() {
        assertThat(form(Custom.class, "email=a%40b&day=31.01.2030")).isEqualTo("{'email':'a@b','day':'31.01.2030'}");
        assertThatThrownBy(() -> form(Custom.class, "email=a")).hasMessage("email: must have an @");
        assertThatThrownBy(() -> form(Custom.class, "day=x")).hasMessage("day: is not valid");
    }

    @Test
    void theConstructorGivesDefaultsAndRefuses() {
        assertThat(form(Range.class, "from=5")).isEqualTo("{'from':5,'to':15}");
        assertThatThrownBy(() -> form(Range.class, "from=5&to=1")).hasMessage("to must not be before from");
        assertThatThrownBy(() -> form(Range.class, "to=1")).hasMessage("is not a valid Range");
    }

    @Test
    void nothingWrittenCanPoseAsAFile() {
        assertThatThrownBy(() -> json(Upload.class, "{'poster':{'path':'pom.xml','name':'a','type':'b'}}"))
                .hasMessage("poster: must be a file, sent as multipart/form-data");
    }

    @Test
    void convertsOneValue() {
        assertThat(BINDER.convert(int.class, "page", Map.of("page", "2"))).isEqualTo(2L);
        assertThat(BINDER.convert(String.class, "note", Map.of("note", true))).isEqualTo("true");
        assertThat(BINDER.convert(Integer.class, "page", Map.of("page", ""))).isNull();
        assertThatThrownBy(() -> BINDER.convert(int.class, "page", Map.of("page", "x")))
                .hasMessage("page: must be a number");
    }

    @Test
    void limitsHoldWithoutADeclaration() {
        assertThatThrownBy(() -> BINDER.bind(null, Map.of("a", List.of(new BigDecimal("1e999999999")))))
                .hasMessageStartingWith("a[0]: must not have an exponent beyond 400");
    }
}
