package org.spikewire.cli;

import picocli.CommandLine.Command;

@Command(
    name = "simulate",
    description = "Simulate a reference network whose weights are known, or an input.",
    subcommands = {
      SimulateLifCommand.class,
      SimulatePifCommand.class,
      SimulateVariedCommand.class,
      SimulateSignalCommand.class
    },
    footer = "  spikewire simulate lif --out out/reference")
final class SimulateCommand {}
