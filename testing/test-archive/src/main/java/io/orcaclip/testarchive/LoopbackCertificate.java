package io.orcaclip.testarchive;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/**
 * A self-signed certificate for 127.0.0.1.
 *
 * @param server what a server needs to present it
 * @param trustStore the JDK's trusted certificates and this one, for {@code -Djavax.net.ssl.trustStore}
 */
public record LoopbackCertificate(SSLContext server, Path trustStore) {
    private static final String PASSWORD = "changeit";
    private static final String ALIAS = "loopback";

    /** Makes a new certificate with the JDK's keytool, and keeps its files in a folder that has none yet. */
    public static LoopbackCertificate createIn(Path folder) throws IOException, InterruptedException {
        Path jdk = Path.of(System.getProperty("java.home"));
        Path keyFile = Files.createDirectories(folder).resolve("key.p12");
        List<String> command =
                new ArrayList<>(List.of(jdk.resolve("bin/keytool").toString(), "-genkeypair"));
        command.addAll(List.of("-keyalg", "RSA", "-keysize", "2048", "-alias", ALIAS));
        command.addAll(List.of("-dname", "CN=127.0.0.1", "-ext", "san=ip:127.0.0.1"));
        command.addAll(List.of("-keystore", keyFile.toString(), "-storepass", PASSWORD));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(keytool.getInputStream().readAllBytes(), Charset.defaultCharset());
        if (keytool.waitFor() != 0) {
            throw new IOException("keytool failed: " + output);
        }
        Path trustStore = folder.resolve("cacerts");
        try (OutputStream out = Files.newOutputStream(trustStore)) {
            KeyStore key = KeyStore.getInstance(keyFile.toFile(), PASSWORD.toCharArray());
            // A client loads the whole store, so a benchmark's must be as large as a user's.
            KeyStore ofJdk =
                    KeyStore.getInstance(jdk.resolve("lib/security/cacerts").toFile(), (char[]) null);
            KeyStore trusted = KeyStore.getInstance("JKS"); // This form can be read without its password.
            trusted.load(null, null);
            for (String alias : Collections.list(ofJdk.aliases())) {
                trusted.setCertificateEntry(alias, ofJdk.getCertificate(alias));
            }
            trusted.setCertificateEntry(ALIAS, key.getCertificate(ALIAS));
            trusted.store(out, PASSWORD.toCharArray());
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(key, PASSWORD.toCharArray());
            SSLContext server = SSLContext.getInstance("TLS");
            server.init(keys.getKeyManagers(), null, null);
            return new LoopbackCertificate(server, trustStore);
        } catch (GeneralSecurityException e) {
            throw new IOException("cannot set up TLS in " + folder, e);
        }
    }
}
