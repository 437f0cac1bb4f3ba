package org.spikewire.job.readout;

import picocli.CommandLine.Command;

@Command(
    name = "readout",
    description = "Train a readout on any states, or apply one.",
    subcommands = {ReadoutFitCommand.class, ReadoutPredictCommand.class},
    footer = "  spikewire readout fit --states states.npy --targets labels.csv --out out/model")
public final class ReadoutCommand {}
