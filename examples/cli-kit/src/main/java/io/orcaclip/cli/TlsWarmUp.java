package io.orcaclip.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;

/** Gets TLS ready on another thread, while a command still reads its options. Nothing is sent anywhere. */
public final class TlsWarmUp {
    /** Enough to pass the compile thresholds that the launcher sets for AES-GCM. */
    private static final int DECRYPTIONS = 200;

    private TlsWarmUp() {}

    /** Starts the warm-up, unless the arguments ask for help or name an archive that needs no TLS. Says if it did. */
    public static boolean startIfNeeded(String... args) {
        boolean needed = needsTls(args);
        if (needed) {
            var thread = new Thread(TlsWarmUp::run, "orcaclip-tls");
            thread.setDaemon(true);
            thread.start();
        }
        return needed;
    }

    static boolean needsTls(String... args) {
        for (int i = 0; i < args.length; i++) {
            if (args[i].equals("--help") || args[i].equals("-h")) {
                return false;
            }
            String[] option = args[i].split("=", 2);
            if (option[0].equals("--archive") || option[0].equals("--playlist")) {
                String location = option.length == 2 ? option[1] : i + 1 < args.length ? args[i + 1] : "";
                return location.startsWith("https:") || location.startsWith("s3:");
            }
        }
        return true;
    }

    private static void run() {
        try {
            // This loads the trust store. Composing a first message then sets up the key exchange.
            SSLEngine engine = SSLContext.getDefault().createSSLEngine();
            engine.setUseClientMode(true);
            engine.wrap(
                    ByteBuffer.allocate(0),
                    ByteBuffer.allocate(engine.getSession().getPacketBufferSize()));
            compileDecryption();
        } catch (GeneralSecurityException | IOException e) {
            // The first request meets the same trouble, and reports it.
        }
    }

    /**
     * The JVM uses the processor's AES instructions only in fully compiled code. Once downloads have begun, that
     * code would wait seconds for a busy compiler, and decryption would take most of their CPU time.
     */
    private static void compileDecryption() throws GeneralSecurityException {
        var cipher = Cipher.getInstance("AES/GCM/NoPadding");
        var key = new SecretKeySpec(new byte[32], "AES");
        var nonce = new GCMParameterSpec(128, new byte[12]);
        cipher.init(Cipher.ENCRYPT_MODE, key, nonce);
        byte[] sealed = cipher.doFinal(new byte[33]);
        for (int i = 0; i < DECRYPTIONS; i++) {
            cipher.init(Cipher.DECRYPT_MODE, key, nonce);
            cipher.doFinal(ByteBuffer.wrap(sealed), ByteBuffer.allocate(sealed.length));
        }
    }
}
