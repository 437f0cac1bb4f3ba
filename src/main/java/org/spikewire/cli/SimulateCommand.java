package org.spikewire.cli;

import picocli.CommandLine.Command;

@Command(
    name = "simulate",
    description = "Simulate a reference network whose weights are known.",
    subcommands = {SimulateLifCommand.class, SimulateVariedCommand.class},
    footer = "  spikewire simulate lif --out out/reference")
final class SimulateCommand {}
