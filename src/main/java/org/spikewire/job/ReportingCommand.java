package org.spikewire.job;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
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
import org.spikewire.support.Text;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that writes {@code report.html} and {@code summary.json} to a folder. */
public abstract class ReportingCommand implements Callable<Integer> {
  private static final String REPORT = "report.html";
  private static final String SUMMARY = "summary.json";

  @Spec public CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      order = 0,
      description = "The folder for the results. Default: a new one under out/.")
  @Nullable Path out;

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
  boolean quiet;

  /** Whether this is a step of a recipe, which leaves Ctrl-C to the sweep. */
  public boolean nested;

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

  @Override
  public Integer call() {
    checkUsage();
    Require.atLeast(threads, 1, "--threads");
    try (FolderLock lock = out != null ? FolderLock.take(out) : freeFolder()) {
      return writeTo(lock.folder());
    }
  }

  private int writeTo(Path folder) {
    List<String> files = Stream.concat(Stream.of(REPORT, SUMMARY), outputs().stream()).toList();
    try (OutputFolder staged = new OutputFolder(folder, files, continuesIn(folder) || overwrite);
        Terminal progress = new Terminal(spec, quiet)) {
      Job job = new Job(spec, staged, progress, seed, threads);
      job.alone = !nested;
      Findings findings = run(job);
      RunRecord record = job.record();
      staged.add(REPORT, Content.of(record.html(findings)));
      staged.add(SUMMARY, Content.of(record.summary(findings)));
      job.commit();
      findings.cautions().forEach(progress::note);
      Verdict verdict = findings.verdict();
      spec.commandLine().getOut().println(verdict.sentence());
      spec.commandLine().getOut().println("Trust: " + Text.label(verdict.trust()));
      spec.commandLine().getOut().println(folder.resolve(REPORT));
      return job.unfinished ? 1 : 0;
    }
  }

  private FolderLock freeFolder() {
    String name = spec.qualifiedName().substring("spikewire ".length()).replace(' ', '-');
    for (int number = 1; ; number++) {
      Path folder = Path.of("out", number == 1 ? name : name + "-" + number);
      Optional<FolderLock> lock =
          Files.exists(folder) ? Optional.empty() : FolderLock.attempt(folder);
      if (lock.isPresent()) {
        return lock.get();
      }
    }
  }
}
