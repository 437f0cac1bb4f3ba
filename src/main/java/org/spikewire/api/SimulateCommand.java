package org.spikewire.api;

import org.spikewire.job.balanced.SimulateSignalCommand;
import org.spikewire.job.fit.SimulateLifCommand;
import org.spikewire.job.fit.SimulateModelCommand;
import org.spikewire.job.fit.SimulatePifCommand;
import org.spikewire.job.infer.SimulateVariedCommand;
import picocli.CommandLine.Command;

@Command(
    name = "simulate",
    description =
        "Simulate a reference network whose weights are known, a fitted model, or an input.",
    subcommands = {
      SimulateLifCommand.class,
      SimulatePifCommand.class,
      SimulateVariedCommand.class,
      SimulateModelCommand.class,
      SimulateSignalCommand.class
    },
    footer = "  spikewire simulate lif --out out/reference")
final class SimulateCommand {}
