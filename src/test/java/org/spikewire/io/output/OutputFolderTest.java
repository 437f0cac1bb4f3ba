package org.spikewire.io.output;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.write;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  @TempDir Path folder;

  @Test
  void aFailedWriteLeavesEarlierResultsWhole() throws IOException {
    Path earlier = write(folder, "a.txt", "earlier");
    try (OutputFolder out = new OutputFolder(folder, List.of("a.txt", "b.txt"), true)) {
      out.add("a.txt", Content.of("later"));
      assertThrows(
          UncheckedIOException.class,
          () ->
              out.add(
                  "b.txt",
                  stream -> {
                    stream.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                  }));
    }
    assertEquals("earlier", Files.readString(earlier));
    assertArrayEquals(new String[] {"a.txt"}, folder.toFile().list());
  }

  @Test
  void refusesToReplaceUnaskedOrToReplaceAnInput() {
    Path file = write(folder, "a.txt", "mine");
    assertRefused(() -> new OutputFolder(folder, List.of("a.txt"), false).close(), "--overwrite");
    assertRefused(() -> new OutputFolder(file, List.of("b.txt"), true).close(), "not a folder");
    try (OutputFolder out = new OutputFolder(folder, List.of("a.txt"), true)) {
      assertRefused(() -> out.protect(folder.resolve(".").resolve("a.txt")), "would be replaced");
    }
  }
}
