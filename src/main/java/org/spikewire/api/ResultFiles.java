package org.spikewire.api;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.output.Content;
import org.spikewire.support.Memory;
import org.spikewire.support.Require;

/** Where a result's files are. */
interface ResultFiles {
  /** Returns their names. */
  List<String> names();

  /** Returns the content of one of them. */
  Content content(String name);

  /** Files that are read from their folder when they are asked for. */
  record InFolder(Path folder, List<String> names) implements ResultFiles {
    @Override
    public Content content(String name) {
      return out -> Files.copy(folder.resolve(name), out);
    }

    /** Reads them all. */
    InMemory loaded() {
      Map<String, byte[]> files = new LinkedHashMap<>();
      for (String name : names) {
        Path file = folder.resolve(name);
        long size = file.toFile().length();
        Require.that(
            size <= Memory.MAX_ARRAY,
            name + " is too large to hold in memory. Give `out`, a folder for the results.");
        Memory.require((double) size, "Holding " + name, "Give `out`, a folder for the results");
        files.put(name, InputFiles.reading(file, () -> Files.readAllBytes(file)));
      }
      return new InMemory(files);
    }
  }

  /** Files that are held in memory. */
  record InMemory(Map<String, byte[]> files) implements ResultFiles {
    @Override
    public List<String> names() {
      return List.copyOf(files.keySet());
    }

    @Override
    public Content content(String name) {
      return out -> out.write(requireNonNull(files.get(name)));
    }
  }
}
