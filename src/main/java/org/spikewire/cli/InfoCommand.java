package org.spikewire.cli;

import org.spikewire.job.recording.InfoOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "info",
    description =
        "Say what a recording holds, or how the columns of behaviour or events are taken.",
    footer = {
      "  spikewire info recording.nwb --json",
      "  spikewire info --behaviour poses.csv --frame-rate 30"
    })
final class InfoCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin InfoOptions asked;

  @Option(names = "--json", description = "Print JSON.")
  boolean json;

  @Option(names = "--quiet", hidden = true)
  boolean quiet;

  @Override
  public void run() {
    asked.print(spec.commandLine().getOut(), json, new Terminal(spec, quiet));
  }
}
