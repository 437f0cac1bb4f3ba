package org.spikewire.job.recording;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.cli.Cli;
import org.spikewire.cli.Spikewire;
import picocli.CommandLine;

class InfoAndConvertTest {
  @TempDir Path folder;

  @Test
  void convertsAndDescribes() throws IOException {
    write(folder, "a.csv", "unit,time\nb,1500\na,250\n");
    Cli.ok(folder, "convert @a.csv @b.npz --time-unit ms");
    Cli.ok(folder, "convert @b.npz @c.csv");
    assertEquals("unit,time_s\na,0.25\nb,1.5\n", Files.readString(folder.resolve("c.csv")));
    JsonNode info = new ObjectMapper().readTree(Cli.ok(folder, "info @b.npz --json").out());
    assertEquals(
        List.of(2.0, 2.0, 0.25, 1.5),
        Stream.of("/units", "/spikes", "/first_spike_s", "/last_spike_s")
            .map(key -> Cli.number(info, key))
            .toList());
    Cli.refused(folder, "convert @b.npz @c.csv", "--overwrite");
    Cli.refused(folder, "convert @c.csv @c.csv --overwrite", "would be replaced");
    Cli.refused(folder, "convert @c.csv @c.mat", ".csv or .npz");
  }

  @Test
  void everyCommandHasHelpWithAnExample() {
    Deque<CommandLine> commands = new ArrayDeque<>(List.of(Spikewire.commandLine(List.of())));
    while (!commands.isEmpty()) {
      CommandLine command = commands.pop();
      commands.addAll(command.getSubcommands().values());
      String name = command.getCommandSpec().qualifiedName();
      String help = Cli.ok(folder, name.substring("spikewire".length()) + " --help").out();
      assertTrue(help.substring(help.indexOf("Example:")).contains(name), help);
    }
  }
}
