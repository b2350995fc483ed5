package io.orcaclip.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.stream.Stream;

/** The hash that the applications use for names, seeds and checksums. */
public final class Sha256 {
    private Sha256() {}

    /** Returns the hash of the pieces, joined as they are, in 64 hex digits. */
    public static String of(Stream<String> pieces) {
        MessageDigest digest = digest();
        pieces.forEach(piece -> digest.update(piece.getBytes(UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }

    /** Returns a new digest. */
    public static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has SHA-256", e);
        }
    }
}
