package org.spikewire.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every damaged input is read, or refused with exit code 2, within a small heap and without
 * hanging.
 */
@Tag("heavy")
class FuzzTest {
  @TempDir Path folder;

  @Test
  void everyParserReadsOrRefuses() throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process fuzzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:MaxDirectMemorySize=128m",
                "-cp",
                System.getProperty("java.class.path"),
                Fuzzer.class.getName(),
                folder.resolve("samples").toString(),
                "300",
                "1")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(
          fuzzer.waitFor(15, TimeUnit.MINUTES),
          "it hangs on the last of: " + Files.readString(log));
      assertEquals(0, fuzzer.exitValue(), Files.readString(log));
    } finally {
      fuzzer.destroyForcibly();
    }
  }
}
