package org.spikewire.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Work that is too large is refused with a mend that the command can follow. */
class OversizeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "force, '', --neurons, 20000",
    "simulate lif, '', --neurons, 1000000",
    "simulate lif, '', --steps, 1000000000",
    "simulate pif, '', --neurons, 1000000",
    "simulate signal, '', --dimensions, 100000000",
    "stats, datasets/lif-40/spikes.csv, --bin, 1e-9ms",
    "compare, datasets/lif-40/spikes.csv datasets/lif-40/spikes.csv, --dt, 1e-9ms",
    "fit, datasets/lif-40/spikes.csv, --dt, 1e-9ms",
  })
  void theMessageNamesTheFlagAtFaultAndNoneOfAnotherCommand(
      String command, String inputs, String flag, String value) {
    String line = (command + " " + inputs).strip() + " " + flag + " " + value + " --out @large";
    Cli.refused(folder, line, flag);
    String help = Cli.ok(folder, command + " --help").out();
    Pattern.compile("--[a-z-]+")
        .matcher(Cli.run(folder, line).err())
        .results()
        .forEach(named -> assertTrue(help.contains(named.group() + "="), named.group()));
  }
}
