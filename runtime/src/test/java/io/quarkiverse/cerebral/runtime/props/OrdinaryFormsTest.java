package io.quarkiverse.cerebral.runtime.props;

import static io.quarkiverse.cerebral.runtime.props.PropsBinderTest.form;
import static io.quarkiverse.cerebral.runtime.props.PropsBinderTest.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The spellings that other frameworks' forms, people and programs use for declared props. */
class OrdinaryFormsTest {

    enum Size {
        SMALL,
        EXTRA_LARGE
    }

    record Address(String city, List<String> lines) {}

    record Item(String sku, Integer qty) {}

    record Tagged(String sku, List<String> tags) {}

    sealed interface Payment {}

    record Card(String number, int year) implements Payment {}

    record Invoice(String email) implements Payment {}

    record Tree(String name, Tree child) {}

    record Nested(
            String go,
            Address address,
            Optional<Address> billing,
            List<Item> items,
            List<Tagged> tagged,
            List<Integer> numbers,
            Map<String, Integer> stock,
            Map<Size, Item> bySize,
            Payment payment,
            Object any,
            Tree tree) {}

    record Values(
            Size size,
            Boolean check,
            BigDecimal price,
            UUID id,
            Instant at,
            OffsetDateTime offset,
            LocalDateTime local,
            LocalDate day,
            LocalTime time,
            Duration length) {}

    public static class Account {
        public String name;

        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        public boolean admin;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            address.city=Oslo                                       | 'address':{'city':'Oslo','lines':[]}
            address.lines[1]=b&address[city]=x&address.lines[0]=a   | 'address':{'city':'x','lines':['a','b']}
            address.lines=a&address.lines=b&address=                | 'address':{'city':null,'lines':['a','b']}
            address.lines[]=a&address.lines[]=b                     | 'lines':['a','b']
            Address.City=Oslo&Items[0].Sku=a                        | 'city':'Oslo','lines':[]},'billing':null,'items':[{'sku':'a'
            Payment.Email=a                                         | 'payment':{'email':'a'}
            Stock.Tea=1&Stock.tea=2                                 | 'stock':{'Tea':1,'tea':2}
            +GO+=on                                                 | 'go':'on'
            GO=other&go=on&Go=third                                 | 'go':'on'
            billing.city=Oslo                                       | 'billing':{'city':'Oslo','lines':[]}
            items[0].sku=a&items[0].qty=2&items[1].sku=b            | 'items':[{'sku':'a','qty':2},{'sku':'b','qty':null}]
            items.1.sku=b&items.0.sku=a                             | 'items':[{'sku':'a','qty':null},{'sku':'b','qty':null}]
            items[5][sku]=b&items[2][sku]=a                         | 'items':[{'sku':'a','qty':null},{'sku':'b','qty':null}]
            items[1798117500000][sku]=b&items[10][sku]=a            | 'items':[{'sku':'a','qty':null},{'sku':'b','qty':null}]
            items[x7][sku]=b&items[c3].sku=a                        | 'items':[{'sku':'b','qty':null},{'sku':'a','qty':null}]
            items[sku]=a&items.qty=2                                | 'items':[{'sku':'a','qty':2}]
            items[][sku]=a&items[][qty]=2                           | 'items':[{'sku':'a','qty':2}]
            items[][sku]=a&items[][qty]=&items[][sku]=b&items[][qty]=3 | 'items':[{'sku':'a','qty':null},{'sku':'b','qty':3}]
            items[].sku=a&items[].qty=2&items[].sku=b&items[].qty=3 | 'items':[{'sku':'a','qty':2},{'sku':'b','qty':3}]
            items[4][sku]=a&items[][sku]=b&items[][qty]=3           | 'items':[{'sku':'a','qty':null},{'sku':'b','qty':3}]
            tagged[][sku]=a&tagged[][tags][]=x&tagged[][tags][]=y   | 'tagged':[{'sku':'a','tags':['x','y']}]
            numbers[10]=3&numbers[9]=2&numbers[01]=1                | 'numbers':[1,2,3]
            stock[0]=5                                              | 'stock':{'0':5}
            stock[0]=5&stock[1]=6&stock.example.org=7               | 'stock':{'0':5,'1':6,'example.org':7}
            stock[a.b]=5                                            | 'stock':{'a.b':5}
            bySize.small.qty=1                                      | 'bySize':{'SMALL':{'sku':null,'qty':1}}
            payment.number=4&payment.year=2030&payment.email=       | 'payment':{'number':'4','year':2030}
            payment[email]=a&payment[number]=&payment[year]=        | 'payment':{'email':'a'}
            any.a.b=1                                               | 'any':{'a':{'b':'1'}}
            go=on&go.x=3&go.y=4&unknown.a=1                         | 'go':'on'
            numbers:json=[1,null]&stock:json={}                     | 'numbers':[1,null],'stock':{}
            """)
    void theDeclaredTypeSaysHowFieldsNest(String body, String expected) {
        assertThat(form(Nested.class, body)).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            items[][sku]=a&items[][sku]=b&items[][qty]=3 | items: has rows without a number that do not all have the same fields
            items[0][sku]=a&items[qty]=3                 | items: must have a number in the name of every row's fields, or of none
            address=Oslo&address.city=Oslo               | address: must be sent as one value or as several fields, not both
            items[0].qty=x                               | items[0].qty: must be a number
            numbers[0].a=1                               | numbers[0]: must be a number
            stock[]=5                                    | stock: must be an object
            bySize[huge][qty]=1                          | bySize.huge: must be one of SMALL, EXTRA_LARGE
            payment.iban=1                               | payment: must have the fields [number, year] or [email]
            payment.number=4&payment.year=soon           | payment.year: must be a number
            numbers:json=[1                              | numbers:json: must be JSON
            """)
    void whatHasNoOneMeaningIsRefused(String body, String message) {
        assertThatThrownBy(() -> form(Nested.class, body))
                .isInstanceOf(InvalidPropsException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void jsonKeepsItsOwnShape() {
        assertThat(json(Nested.class, "{'items':[{'sku':'a'},{'qty':2}],'address.city':'Oslo','any':{'a.b':[]}}"))
                .contains("[{'sku':'a','qty':null},{'sku':null,'qty':2}]", "'city':'Oslo'", "'any':{'a.b':[]}");
        assertThatThrownBy(() -> json(Nested.class, "{'stock':[5]}")).hasMessage("stock: must be an object");
    }

    @Test
    void withoutADeclarationNamesAreReadAsTheyAre() {
        assertThat(form(null, "a.b=1&c[][d]=2&c[][e]=3&f[0]=4&g[5]=5&g[2]=6"))
                .isEqualTo("{'a.b':'1','c':[{'d':'2'},{'e':'3'}],'f':['4'],'g':{'5':'5','2':'6'}}");
    }

    @Test
    void dotsCountTowardsTheDepth() {
        assertThatThrownBy(() -> form(Nested.class, "tree" + ".child".repeat(10_000) + ".name=a"))
                .hasMessageContaining("quarkus.cerebral.props.max-depth");
    }

    @Test
    void whatIsReadOnlyStaysSoUnderEverySpelling() {
        assertThat(form(Account.class, "name=a&admin=true&Admin=true&admin:json=true"))
                .contains("'admin':false");
    }

    @Test
    void anyNameIsReadOrRefusedAsTheClientsMistake() {
        String[] roots = {
            "address", "billing", "items", "tagged", "numbers", "stock", "bySize", "payment", "any", "tree"
        };
        String[] pieces = {
            ".", "[", "]", "[]", "[0]", "[2]", ".0", ".sku", "[sku]", ".tags", "[lines]", ".child", ":json", "[small]",
            ".email"
        };
        String[] values = {"", "1", "true", "a", "null", "[null]", "{}"};
        Random random = new Random(1);
        int read = 0;
        for (int i = 0; i < 5_000; i++) {
            String root = roots[random.nextInt(roots.length)];
            StringBuilder body = new StringBuilder();
            for (int field = random.nextInt(3); field >= 0; field--) {
                body.append('&').append(root);
                random.ints(random.nextInt(4), 0, pieces.length).forEach(piece -> body.append(pieces[piece]));
                body.append('=').append(values[random.nextInt(values.length)]);
            }
            try {
                form(Nested.class, body.toString());
                read++;
            } catch (RuntimeException e) {
                assertThat(e).as(body.toString()).isInstanceOf(InvalidPropsException.class);
            }
        }
        assertThat(read).isGreaterThan(1_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            size=small                              | 'size':'SMALL'
            size=%C2%A0Extra-large                  | 'size':'EXTRA_LARGE'
            size=%EF%BC%B3MALL                      | 'size':'SMALL'
            check=yes                               | 'check':true
            check=No+                               | 'check':false
            price=%C2%A012.50%E2%80%AF%E2%80%8B     | 'price':12.50
            price=%E2%88%921%C2%A0234.5             | 'price':-1234.5
            price=%EF%BC%91%EF%BC%92                | 'price':12
            price=%EF%BC%8D%EF%BC%91%EF%BC%8E%EF%BC%95 | 'price':-1.5
            price=%C2%A0                            | 'price':null
            id=%C2%A000000000-0000-0000-0000-00000000000A | 'id':'00000000-0000-0000-0000-00000000000a'
            at=1798117500000                        | 'at':'2026-12-24T13:05:00Z'
            at=1798117500123                        | 'at':'2026-12-24T13:05:00.123Z'
            at=1798117500                           | 'at':'2026-12-24T13:05:00Z'
            at=1798117500.5                         | 'at':'2026-12-24T13:05:00.500Z'
            at=2026-12-24+14:05%2B01:00             | 'at':'2026-12-24T13:05:00Z'
            at=2026-12-24T14:05:00+01:00            | 'at':'2026-12-24T13:05:00Z'
            at=Thu,+24+Dec+2026+13:05:00+GMT        | 'at':'2026-12-24T13:05:00Z'
            offset=1798117500000                    | 'offset':'2026-12-24T13:05:00Z'
            offset=2026-12-24+13:05:00+-0500        | 'offset':'2026-12-24T13:05:00-05:00'
            local=2026-12-24+13:05                  | 'local':'2026-12-24T13:05:00'
            local=2026/12/24+1:05%E2%80%AFPM        | 'local':'2026-12-24T13:05:00'
            day=%C2%A02026-1-5                      | 'day':'2026-01-05'
            day=December+24,+2026                   | 'day':'2026-12-24'
            time=9:05                               | 'time':'09:05:00'
            time=12:30+am                           | 'time':'00:30:00'
            length=90.5                             | 'length':90.500000000
            length=PT1M30S                          | 'length':90.000000000
            """)
    void aValueWithOneMeaningIsAccepted(String body, String expected) {
        assertThat(form(Values.class, body)).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            at=1798117500000000    | at: must be a moment written like
            at=179811750000        | at: must be a moment written like
            at=20261224            | at: must be a moment written like
            at=2026-12-24+13:05    | at: must be a moment written like
            day=01/02/2026         | day: must be a date written like
            day=2026-02-30         | day: must be a date written like
            day=123                | day: must be a date written like
            time=13:05+PM          | time: must be a time written like
            time=1305              | time: must be a time written like
            price=1+23             | price: must be a number
            length=soon            | length: must be a duration written like
            """)
    void aValueWithoutOneIsRefused(String body, String message) {
        assertThatThrownBy(() -> form(Values.class, body)).hasMessageStartingWith(message);
    }

    @Test
    void aJsonNumberForADateIsReadByTheSameRules() {
        assertThat(json(Values.class, "{'at':1798117500000}")).contains("'at':'2026-12-24T13:05:00Z'");
        assertThatThrownBy(() -> json(Values.class, "{'day':20261224}")).hasMessageStartingWith("day: must be a date");
    }
}
