package org.spikewire.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 checksum that is fed piece by piece. */
public final class Digest {
  private final MessageDigest sha;

  /** Starts an empty checksum. */
  public Digest() {
    try {
      sha = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** Adds the first {@code length} bytes. */
  public Digest add(byte[] bytes, int length) {
    sha.update(bytes, 0, length);
    return this;
  }

  /** Adds text and its length. */
  public Digest add(String text) {
    sha.update((text.length() + ":" + text).getBytes(UTF_8));
    return this;
  }

  /** Adds numbers and how many there are. */
  public Digest add(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 + 8 * values.length).putInt(values.length);
    bytes.asDoubleBuffer().put(values);
    sha.update(bytes.array());
    return this;
  }

  /** Adds whole numbers and how many there are. */
  public Digest add(int[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 + 4 * values.length).putInt(values.length);
    bytes.asIntBuffer().put(values);
    sha.update(bytes.array());
    return this;
  }

  /** Ends the checksum and returns it in hexadecimal. */
  public String hex() {
    return HexFormat.of().formatHex(sha.digest());
  }
}
