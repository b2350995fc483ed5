package io.orcaclip.hls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeedTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "orcasound_lab",
                "orcasound-lab",
                "rpi_orcasound_lab",
                " Orcasound\u00A0Lab ",
                "feed_02u8r4ELz2xkCjPTc4yLWE"
            })
    void everySpellingNamesOneFeed(String name) {
        assertThat(Feed.named(name).node()).isEqualTo("rpi_orcasound_lab");
        assertThat(Feed.named(name).id()).contains("feed_02u8r4ELz2xkCjPTc4yLWE");
    }

    @Test
    void aNameThatIsNotTheSlugFindsItsFeed() {
        assertThat(Feed.named("North San Juan Channel").slug()).isEqualTo("north_sjc");
    }

    @Test
    void aNewFeedWorksWithoutAnId() {
        assertThat(Feed.named("rpi_New-Reef").slug()).isEqualTo("new_reef");
        assertThat(Feed.named("new_reef").id()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "..", "../etc", "a/b", "a\\b", "a%2Fb", "a?b", "c:", "a\0b"})
    void aNameCannotBeAPath(String name) {
        assertThatThrownBy(() -> Feed.named(name))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("not a feed name");
    }
}
