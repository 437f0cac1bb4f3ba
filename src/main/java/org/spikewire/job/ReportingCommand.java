package org.spikewire.job;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spikewire.experiment.Verdict;
import org.spikewire.io.output.Content;
import org.spikewire.io.output.FolderLock;
import org.spikewire.io.output.OutputFolder;
import org.spikewire.report.Findings;
import org.spikewire.report.RunRecord;
import org.spikewire.support.Parallel;
import org.spikewire.support.Require;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A job that writes {@code report.html} and {@code summary.json} to a folder. */
public abstract class ReportingCommand {
  /** The name of every report. */
  public static final String REPORT = "report.html";

  /** The name of every summary. */
  public static final String SUMMARY = "summary.json";

  @Spec public CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 0,
      description = "The folder for the results. Default: a new one under out/.")
  public @Nullable Path out;

  @Option(
      names = "--overwrite",
      order = 1,
      description = "Replace results that are in that folder.")
  boolean overwrite;

  @Option(
      names = "--seed",
      paramLabel = "N",
      order = 2,
      description = "The seed of all randomness. Default: 1.")
  protected long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      order = 3,
      description = "Default: all cores. Results do not depend on it.")
  protected int threads = Parallel.cores();

  @Option(names = "--quiet", order = 4, description = "Show no progress.")
  public boolean quiet;

  /**
   * What a run left in its folder.
   *
   * @param complete false if the outputs stand, but the work was stopped or failed in part
   */
  public record Written(
      Path folder, List<String> files, Verdict.Trust trust, String verdict, boolean complete) {}

  /** Returns the files that the command may write, besides the report and the summary. */
  protected abstract List<String> outputs();

  /** Throws if an option has a value that the parser cannot know to be wrong. It reads no file. */
  public void checkUsage() {}

  /** Does the work. */
  protected abstract Findings run(Job job);

  /** Returns whether the command goes on from its own earlier results in a folder. */
  protected boolean continuesIn(Path folder) {
    return false;
  }

  /** Runs the job into {@code --out}, or else into the folder that the caller has for it. */
  public final Written runFor(Caller caller, Supplier<FolderLock> otherwise) {
    checkUsage();
    Require.atLeast(threads, 1, "--threads");
    try (FolderLock lock = out != null ? FolderLock.take(out) : otherwise.get()) {
      return writeTo(lock.folder(), caller);
    }
  }

  private Written writeTo(Path folder, Caller caller) {
    List<String> files = Stream.concat(Stream.of(REPORT, SUMMARY), outputs().stream()).toList();
    try (OutputFolder staged = new OutputFolder(folder, files, continuesIn(folder) || overwrite)) {
      Job job = new Job(spec, staged, caller, seed, threads);
      Findings findings = run(job);
      RunRecord record = job.record();
      staged.add(REPORT, Content.of(caller.withInputNames(record.html(findings))));
      staged.add(SUMMARY, Content.of(caller.withInputNames(record.summary(findings))));
      List<String> written = job.commit();
      findings.cautions().forEach(caller::note);
      Verdict verdict = findings.verdict();
      return new Written(
          folder,
          written,
          verdict.trust(),
          caller.withInputNames(verdict.sentence()),
          !job.unfinished);
    }
  }
}
