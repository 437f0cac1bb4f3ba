package org.spikewire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.Fixtures;

/** The launcher's choice of options and of a class-data archive, seen by a stand-in for Java. */
class LauncherTest {
  /** It says where its home is, makes an archive if asked to, and otherwise prints its words. */
  private static final String JAVA =
      """
      #!/bin/sh
      case "$*" in
        *-XshowSettings*) echo "    java.home = $REAL_HOME" >&2 ;;
        *-Xshare:dump*) for w; do case $w in -XX:SharedArchiveFile=*) echo x >"${w#*=}" ;; esac; done ;;
        *) echo "$*" ;;
      esac
      """;

  @TempDir Path folder;
  private Path jar;

  @BeforeEach
  void unpack() throws IOException {
    jar = Fixtures.write(folder, "an archive/lib/spikewire.jar", "first");
    Files.copy(Path.of("spikewire"), folder.resolve("an archive/spikewire"));
    assertTrue(Fixtures.write(folder, "shims/java", JAVA).toFile().setExecutable(true));
    Fixtures.write(folder, "17/release", "JAVA_VERSION=\"17.0.15\"\n");
    Fixtures.write(folder, "25/release", "JAVA_VERSION=\"25.0.1\"\n");
  }

  private String launch(String java, String word) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", folder + "/an archive/spikewire", word).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.matches("JAVA_HOME|SPIKEWIRE_.*"));
    builder.environment().put("PATH", folder + "/shims:" + System.getenv("PATH"));
    builder.environment().put("REAL_HOME", folder.resolve(java).toString());
    Process process = builder.start();
    String words = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), words);
    return words;
  }

  /** Has the archive made, and returns the one that the next start uses. */
  private String archive(String java) throws IOException, InterruptedException {
    launch(java, "--version");
    return Pattern.compile("classes-[\\d-]+\\.jsa")
        .matcher(launch(java, "info"))
        .results()
        .findFirst()
        .orElseThrow()
        .group();
  }

  @Test
  void aShimIsAskedWhichJavaItStarts() throws IOException, InterruptedException {
    assertTrue(launch("25", "--version").contains("--enable-native-access"));
    assertFalse(launch("17", "--version").contains("--enable-native-access"));
    assertNotEquals(archive("17"), archive("25"));
  }

  @Test
  void aChangedJarGetsANewArchiveEvenIfItIsOlder() throws IOException, InterruptedException {
    String first = archive("17");
    assertEquals(first, archive("17"));
    Files.writeString(jar, "other");
    Files.setLastModifiedTime(jar, FileTime.fromMillis(1_000_000_000_000L));
    assertFalse(launch("17", "--version").contains(first));
    assertNotEquals(first, archive("17"));
    assertFalse(Files.exists(jar.resolveSibling(first)));
  }
}
