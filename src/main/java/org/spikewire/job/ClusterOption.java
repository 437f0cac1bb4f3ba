package org.spikewire.job;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.support.Workers;
import picocli.CommandLine.Option;

/** The option of the commands whose tasks can run on a cluster. */
public final class ClusterOption {
  private static final String BACK_END = "org.spikewire.experiment.spark.SparkWorkers";

  /** spark-submit hands its own master over as this property. */
  @Option(
      names = "--master",
      paramLabel = "URL",
      order = 5,
      description = "Run the tasks on Apache Spark, as in spark://host:7077. See docs/clusters.md.")
  @Nullable String master = System.getProperty("spark.master");

  /** Opens the workers, which the caller closes. */
  public Workers open(Job job) {
    if (master == null || !job.progress.isAlone()) {
      job.refuse("belongs on the run command, not on its steps", List.of("--master"));
      return Workers.threads(job.threads);
    }
    Require.that(
        master.matches("local(\\[.+])?|spark://.+:\\d+|yarn|k8s://.+"),
        "--master is "
            + Text.brief(master)
            + ", but must be spark://HOST:PORT, yarn, k8s://... or local[N].");
    try {
      return Class.forName(BACK_END)
          .asSubclass(Workers.class)
          .getConstructor(String.class, Progress.class)
          .newInstance(master, job.progress);
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          "--master needs a Spikewire that was built with mvn -Pspark package. See"
              + " docs/clusters.md.");
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      if (e.getCause() instanceof BadInputException refusal) {
        throw refusal;
      }
      throw new BadInputException(
          "--master could not load Spark ("
              + (e.getCause() == null ? e : e.getCause())
              + "). Set SPARK_HOME to a Spark 4.3. See docs/clusters.md.");
    }
  }
}
