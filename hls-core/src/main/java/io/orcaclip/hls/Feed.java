package io.orcaclip.hls;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A hydrophone. Two feeds are equal when their slugs are. */
public final class Feed {
    private static final String NODE_PREFIX = "rpi_";
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\h_-]+");
    private static final Pattern SAFE = Pattern.compile("[a-z0-9][a-z0-9_]{0,99}");
    private static final List<Feed> KNOWN = List.of(
            new Feed("orcasound_lab", "Orcasound Lab", "feed_02u8r4ELz2xkCjPTc4yLWE", new Site(48.5583, -123.1736)),
            new Feed("bush_point", "Bush Point", "feed_02u8r4EOo8cuSHdC7xDqMI", new Site(48.0337, -122.6040)),
            new Feed("port_townsend", "Port Townsend", "feed_02u8r4EPCPy95hn4R4tQfN", new Site(48.1357, -122.7606)),
            new Feed("sunset_bay", "Sunset Bay", "feed_02u8r4EPgmlYQmh6gzlGIL", new Site(47.8650, -122.3339)),
            new Feed(
                    "north_sjc", "North San Juan Channel", "feed_02u8r4EQ4icI5bWdEhXDOT", new Site(48.5913, -123.0588)),
            new Feed("andrews_bay", "Andrews Bay", null, new Site(48.5500, -123.1666)),
            new Feed("mast_center", "MaST Center", null, new Site(47.3492, -122.3251)),
            new Feed("point_robinson", "Point Robinson", null, new Site(47.3884, -122.3727)));

    private record Site(double latitude, double longitude) {}

    private final String slug;
    private final String name;
    private final @Nullable String id;
    private final @Nullable Site site;

    private Feed(String slug, String name, @Nullable String id, @Nullable Site site) {
        this.slug = slug;
        this.name = name;
        this.id = id;
        this.site = site;
    }

    /** Returns the built-in table of Orcasound's feeds. */
    public static List<Feed> known() {
        return KNOWN;
    }

    /**
     * Returns the feed with this slug, node, name or id: {@code orcasound_lab}, {@code orcasound-lab},
     * {@code rpi_orcasound_lab} and {@code Orcasound Lab} are one feed. A name that the table lacks gives a feed with
     * no id and no position.
     *
     * @throws IllegalArgumentException if the name has anything but letters, digits, spaces, hyphens and underscores,
     *     so that a name can never leave an archive or a store
     */
    public static Feed named(String name) {
        String slug = slugOf(name);
        for (Feed feed : KNOWN) {
            if (feed.slug.equals(slug)
                    || slugOf(feed.name).equals(slug)
                    || name.strip().equals(feed.id)) {
                return feed;
            }
        }
        if (!SAFE.matcher(slug).matches()) {
            throw new IllegalArgumentException("'" + name + "' is not a feed name. Use up to 100 letters, digits, "
                    + "hyphens and underscores, as in orcasound_lab.");
        }
        return new Feed(slug, slug, null, null);
    }

    private static String slugOf(String name) {
        String words = SEPARATORS.matcher(name).replaceAll(" ").strip();
        String slug = words.replace(' ', '_').toLowerCase(Locale.ROOT);
        while (slug.startsWith(NODE_PREFIX)) {
            slug = slug.substring(NODE_PREFIX.length());
        }
        return slug;
    }

    /** Returns the spelling in paths and sidecars, such as {@code orcasound_lab}. */
    public String slug() {
        return slug;
    }

    /** Returns the name for people, or the slug if the table lacks the feed. */
    public String name() {
        return name;
    }

    /** Returns the feed's folder in an archive, such as {@code rpi_orcasound_lab}. */
    public String node() {
        return NODE_PREFIX + slug;
    }

    /** Returns the id in Orcasound's API, where the table has it. */
    public Optional<String> id() {
        return Optional.ofNullable(id);
    }

    /** Returns degrees north, where the table has the feed. */
    public OptionalDouble latitude() {
        return site == null ? OptionalDouble.empty() : OptionalDouble.of(site.latitude);
    }

    /** Returns degrees east, where the table has the feed. */
    public OptionalDouble longitude() {
        return site == null ? OptionalDouble.empty() : OptionalDouble.of(site.longitude);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Feed feed && slug.equals(feed.slug);
    }

    @Override
    public int hashCode() {
        return slug.hashCode();
    }

    @Override
    public String toString() {
        return slug;
    }
}
