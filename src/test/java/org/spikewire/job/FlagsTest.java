package org.spikewire.job;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.Fixtures;
import org.spikewire.cli.Cli;
import org.spikewire.cli.Spikewire;
import org.spikewire.train.pspm.Pspm;

class FlagsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "infer | `fdr` must be small | --fdr must be small",
        "fit | lower `maxWeightMv` or `dtMs` | lower --max-weight or --dt",
        "info | give `ticksPerSecond`. | give --sample-rate or --time-unit.",
        "info | as in `ticksPerSecond` 30000 | as in --sample-rate 30000",
        "info | the unit `seed` costs $1 | the unit `seed` costs $1"
      })
  void aSettingBecomesTheCommandsFlag(String command, String message, String worded) {
    assertEquals(
        worded,
        Flags.in(
            message,
            Spikewire.commandLine(List.of(command))
                .getSubcommands()
                .get(command)
                .getCommandSpec()));
  }

  @Test
  void theLibraryNamesTheSettingAndTheCommandLineTheFlag(@TempDir Path folder) {
    Fixtures.assertRefused(() -> Pspm.defaults().withEpochs(-1), "`epochs` must");
    Cli.refused(folder, "fit datasets/lif-40/spikes.csv --epochs -1 --out @bad", "--epochs must");
  }
}
