package org.spikewire.job.infer;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.experiment.infer.ConditionRun;
import org.spikewire.experiment.infer.InferenceFiles;
import org.spikewire.experiment.infer.InferenceRun;
import org.spikewire.infer.ConnectivityInference;
import org.spikewire.io.data.Events;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.job.ClusterOption;
import org.spikewire.job.Job;
import org.spikewire.job.ReportingCommand;
import org.spikewire.job.recording.RasterOption;
import org.spikewire.job.recording.ReadingOptions;
import org.spikewire.job.recording.TableOptions;
import org.spikewire.report.Findings;
import org.spikewire.report.infer.InferenceReport;
import org.spikewire.spikes.Spans;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Execution;
import org.spikewire.support.Parallel;
import org.spikewire.support.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "infer",
    description =
        "Find which recorded units are connected, from their spikes alone. Writes edges.csv,"
            + " dynamics.csv, units.csv and graph.graphml. With --epochs that have several labels,"
            + " it also finds which synapses differ between them, and writes changes.csv.",
    footer = "  spikewire infer recording.nwb --fdr 0.01 --out out/connectome")
public final class InferCommand extends ReportingCommand {
  @Mixin ReadingOptions reading;

  @Mixin RasterOption raster;
  @Mixin ClusterOption cluster;

  @Parameters(paramLabel = "RECORDING", arity = "1..*", description = ReadingOptions.RECORDING)
  List<Path> recording;

  @Option(
      names = "--fdr",
      paramLabel = "SHARE",
      order = 10,
      description =
          "The share of the edges called that may be expected to be false. Default: 0.05.")
  double fdr = 0.05;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 11,
      description =
          "model (the statistical model), detector (the learned one on top of it), or combined"
              + " (default).")
  ConnectivityInference.Method method = ConnectivityInference.Method.COMBINED;

  @Option(
      names = "--detector",
      paramLabel = "FILE",
      order = 12,
      description = "A detector.npz from train-detector, instead of the shipped one.")
  @Nullable Path detectorFile;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      order = 13,
      description = "The true synapses, only to score against: pre,post,weight or W[post, pre].")
  @Nullable Path truthFile;

  @Option(
      names = "--only-listed",
      order = 14,
      description = "A pair that --truth leaves out is unknown, not unconnected.")
  boolean onlyListed;

  @Option(
      names = "--events",
      paramLabel = "FILE",
      order = 15,
      description =
          "The times of stimuli (time_s, and label if they differ), so that answers to them are not"
              + " taken for synapses.")
  @Nullable Path eventsFile;

  @Mixin TableOptions tables;

  @Option(
      names = "--edges",
      paramLabel = "WHICH",
      order = 16,
      description =
          "The pairs in edges.csv: called, candidates (those in which something was seen), or all"
              + " (default).")
  InferenceFiles.Listed listed = InferenceFiles.Listed.ALL;

  @Option(names = "--resume", order = 17, description = "Go on with a stopped run in --out.")
  boolean resume;

  private ConnectivityInference withEvents(ConnectivityInference plain, Job job) {
    ConnectivityInference inference = plain;
    if (eventsFile != null) {
      for (double[] kind :
          Events.byLabel(TableOptions.events(job, eventsFile, tables.choices()), job.progress)
              .values()) {
        inference = inference.withEvents(kind);
      }
    } else {
      job.refuse("needs --events", TableOptions.NAMES);
    }
    return inference;
  }

  @Override
  protected List<String> outputs() {
    return Stream.concat(
            Stream.of("edges.csv", "dynamics.csv", "units.csv", "graph.graphml"),
            reading.hasEpochs() ? Stream.of("changes.csv") : Stream.empty())
        .toList();
  }

  @Override
  protected Findings run(Job job) {
    ConnectivityInference usual =
        ConnectivityInference.defaults().withMethod(method).withFdr(fdr).withThreads(threads);
    if (method == ConnectivityInference.Method.MODEL) {
      job.refuse("has no effect with --method model", List.of("--detector"));
    }
    if (truthFile == null) {
      job.refuse("has no effect without --truth", List.of("--only-listed"));
    }
    SpikeTrains spikes = job.recording(recording, reading.chosen());
    ConnectivityInference inference =
        withEvents(detectorFile == null ? usual : job.read(detectorFile, usual::withDetector), job);
    Optional<double[][]> truth =
        Optional.ofNullable(truthFile)
            .map(file -> TruthFiles.read(job, file, spikes.names(), onlyListed));
    Map<String, Spans> timeByLabel = reading.timeByLabel();
    Checkpoints checkpoints = job.checkpoints(resume);
    listed.warn(spikes.units(), job.progress);
    InferenceRun run;
    try (Workers workers = cluster.open(job)) {
      Execution execution = new Execution(threads, workers, job.progress);
      run =
          InferenceRun.of(
              spikes,
              job.timed("inference", () -> inference.fit(spikes, checkpoints, execution)),
              truth);
    }
    Optional<ConditionRun> conditions =
        ConditionRun.of(run, timeByLabel, fdr, threads, job.progress);
    // The report takes one thread, so the tables are written meanwhile.
    return Parallel.beside(
        threads,
        () -> write(job, run, conditions),
        () -> new InferenceReport(run, conditions, fdr).findings());
  }

  private void write(Job job, InferenceRun run, Optional<ConditionRun> conditions) {
    InferenceFiles files = new InferenceFiles(run);
    job.out.add("edges.csv", files.edges(listed, threads));
    job.out.add("dynamics.csv", files.dynamics());
    job.out.add("units.csv", files.units());
    job.out.add("graph.graphml", files.graph());
    conditions.ifPresent(compared -> job.out.add("changes.csv", compared.csv()));
  }
}
