package org.spikewire.job.fit;

import java.util.List;
import java.util.stream.Stream;
import org.spikewire.experiment.fit.FitEvaluation;
import org.spikewire.experiment.fit.FitEvaluation.Role;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.SpikeContent;
import org.spikewire.job.Job;
import org.spikewire.report.Findings;

/** A method that fits integrate-and-fire neurons, and writes what all such fits write. */
interface LifMethod extends FitMethod {
  /** Returns the files that it writes besides those. */
  List<String> outputs();

  /** Trains, and writes its own outputs. */
  Fitted fit(FitInputs inputs, Job job);

  /** A scored fit and its report. */
  record Fitted(FitEvaluation evaluation, Findings findings) {}

  @Override
  default List<String> files() {
    return Stream.concat(
            Stream.of("weights.npy", "edges.csv", "spikes.csv", "drive.json"), outputs().stream())
        .toList();
  }

  @Override
  default Findings run(FitInputs inputs, Job job) {
    Fitted fitted = fit(inputs, job);
    FitEvaluation run = fitted.evaluation();
    job.settings.putAll(run.fit().provenance().settings());
    job.out.add("weights.npy", NpyContent.matrix(run.fit().network().rows()));
    job.out.add("spikes.csv", SpikeContent.csv(run.spikes(Role.FITTED), false));
    run.fit()
        .ownDrive()
        .ifPresent(
            drive ->
                job.out.add("drive.json", drive.lasting(run.window().spikes().steps()).content()));
    return fitted.findings();
  }
}
