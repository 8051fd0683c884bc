package io.chaoswarm.support;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256, to tell whether something has changed. */
public final class Digests {
  private Digests() {}

  public static String of(String text) {
    return of(out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  public static String of(Path file) {
    return of(
        out -> {
          try (InputStream in = new FileInputStream(file.toFile())) {
            in.transferTo(out);
          }
        });
  }

  public static String of(WholeFile.Content content) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      content.writeTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("every JDK has SHA-256", e);
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read " + Failures.describe(e), e);
    }
  }
}
