package org.spikewire.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.stream.Stream;

/** The files that ship inside the jar. */
public final class Resources {
  private static final String FOLDER = "org/spikewire/";

  private Resources() {}

  /** Returns a resource; its name is relative to the root package. */
  public static byte[] bytes(String name) {
    // Unlike the class loader, the module does not search all of the JDK first.
    try (InputStream in =
        requireNonNull(Resources.class.getModule().getResourceAsStream(FOLDER + name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a resource as text. */
  public static String text(String name) {
    return new String(bytes(name), UTF_8);
  }

  /** Returns Spikewire's version. */
  public static String version() {
    return built("version");
  }

  /**
   * Returns the git commit that Spikewire was built from. It ends in {@code -dirty} if files had
   * been changed, and is {@code unknown} for sources that came from neither a checkout nor {@code
   * git archive}.
   */
  public static String commit() {
    return Stream.of(built("archived"), built("commit"))
        .filter(commit -> commit.matches("[0-9a-f]+(-dirty)?"))
        .findFirst()
        .orElse("unknown");
  }

  /** Returns the version and the commit, as in {@code 1.2.0 (commit 0a1b2c3)}. */
  public static String build() {
    return version() + " (commit " + commit() + ")";
  }

  private static String built(String key) {
    return text("version.txt")
        .lines()
        .filter(line -> line.startsWith(key + "="))
        .map(line -> line.substring(key.length() + 1))
        .findFirst()
        .orElseThrow();
  }
}
