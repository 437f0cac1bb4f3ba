package org.spikewire.worker;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.spikewire.Progress;
import org.spikewire.api.Analysis;
import org.spikewire.api.Arguments;
import org.spikewire.api.Jobs;
import org.spikewire.api.OptionNames;
import org.spikewire.api.ProgramCaller;
import org.spikewire.api.Result;
import org.spikewire.experiment.recording.RecordingStatistics;
import org.spikewire.experiment.recording.SampleCorrelograms;
import org.spikewire.job.Caller;
import org.spikewire.job.readout.TrainingOptions;
import org.spikewire.job.recording.InfoOptions;
import org.spikewire.linalg.Blas;
import org.spikewire.linalg.MatrixView;
import org.spikewire.support.Parallel;
import org.spikewire.train.readout.StoredReadout;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;

/** What a request may ask for. */
final class Operations {
  private Operations() {}

  static Reply run(Request request, Progress progress) {
    String operation = request.get("operation").asText();
    return switch (operation) {
      case "job" -> job(request, progress);
      case "info" -> new Reply().field("info", Analysis.info(request.options(), request.inputs));
      case "options" -> options(request.get("job").asText());
      case "read" ->
          parsed(
              request,
              RecordingQuery.class,
              progress,
              (query, caller) -> SentRecording.reply(query.read(caller)));
      case "correlogram" ->
          parsed(request, RecordingQuery.Pair.class, progress, Operations::correlogram);
      case "train" ->
          parsed(
              request,
              TrainingOptions.class,
              progress,
              (options, caller) -> train(request, options, caller));
      case "readout" -> described(readout(request));
      case "apply" ->
          parsed(request, TrainingOptions.class, progress, (none, caller) -> apply(request));
      default -> throw new IllegalStateException("no operation is named " + operation);
    };
  }

  private static Reply job(Request request, Progress progress) {
    Analysis analysis = Analysis.of(request.get("job").asText());
    for (Map.Entry<String, Object> option : request.options().entrySet()) {
      analysis = analysis.with(option.getKey(), option.getValue());
    }
    Result result = analysis.run(request.inputs, progress);
    Reply reply = new Reply();
    result.files().forEach(name -> reply.file(name, result.folder().orElseThrow().resolve(name)));
    return reply;
  }

  private static Reply options(String job) {
    Map<String, String> help = new LinkedHashMap<>();
    CommandLine parser =
        switch (job) {
          case "read" -> Jobs.parser(job, RecordingQuery.class);
          case "info" -> Jobs.parser(job, InfoOptions.class);
          default -> Jobs.parser(job);
        };
    for (ArgSpec argument : parser.getCommandSpec().args()) {
      help.put(OptionNames.of(argument), OptionNames.in(String.join(" ", argument.description())));
    }
    return new Reply().field("options", help);
  }

  /** Does work that takes options as a job does, but has no report. */
  private static <T> Reply parsed(
      Request request, Class<T> type, Progress progress, BiFunction<T, Caller, Reply> work) {
    CommandLine parser = Jobs.parser(request.get("operation").asText(), type);
    T options = Arguments.parse(parser, type, request.options(), request.inputs);
    ProgramCaller caller = new ProgramCaller(parser.getCommandSpec(), request.inputs, progress);
    return caller.call(() -> work.apply(options, caller));
  }

  private static Reply correlogram(RecordingQuery.Pair pair, Caller caller) {
    RecordingStatistics.Correlogram counted =
        SampleCorrelograms.ofPair(pair.read(caller), pair.pre, pair.post, pair.bin, pair.window);
    return new Reply().field("bin_ms", counted.binMs()).field("counts", counted.counts());
  }

  /** A linear readout alone, for an estimator that a search may fit thousands of times. */
  private static Reply train(Request request, TrainingOptions options, Caller caller) {
    MatrixView states = request.matrix("states").requireFinite();
    Blas.useThreads(Parallel.cores(), states);
    StoredReadout readout =
        StoredReadout.of(
            options
                .settings(/* seed= */ 1)
                .regression(states, request.matrix("targets").requireFinite().toArray(), caller),
            List.of());
    return described(readout).file(StoredReadout.FILE, readout.content());
  }

  private static StoredReadout readout(Request request) {
    return StoredReadout.read(request.place(request.get("model")));
  }

  private static Reply described(StoredReadout readout) {
    Reply reply =
        new Reply()
            .field("method", readout.provenance().method())
            .field("settings", readout.provenance().settings())
            .field("labels", readout.labels())
            .field("states", readout.centres().length)
            .field("outputs", readout.layers().apply(readout.centres()).length);
    List<double[][]> layers = readout.layers().layers();
    if (layers.size() == 1) {
      double[][] origin = {new double[readout.centres().length]};
      reply
          .numbers("weights", Arrays.asList(layers.get(0)).subList(0, readout.centres().length))
          .numbers("intercept", Arrays.asList(readout.predict(MatrixView.of("", origin))));
    }
    return reply;
  }

  private static Reply apply(Request request) {
    return new Reply()
        .numbers(
            "predictions",
            Arrays.asList(readout(request).predict(request.matrix("states").requireFinite())));
  }
}
