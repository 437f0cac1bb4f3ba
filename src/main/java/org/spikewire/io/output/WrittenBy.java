package org.spikewire.io.output;

import java.util.Map;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.support.Resources;

/** The version and the commit that a saved model records, under the keys of a summary. */
public final class WrittenBy {
  private static final String VERSION = "tool_version";
  private static final String COMMIT = "commit";

  private WrittenBy() {}

  /** Returns them as entries of a JSON object. */
  public static Map<String, Object> json() {
    return Json.object(VERSION, Resources.version(), COMMIT, Resources.commit());
  }

  /** Returns them as arrays of an archive. */
  public static Map<String, Content> arrays() {
    return Map.of(
        VERSION, NpyContent.text(Resources.version()), COMMIT, NpyContent.text(Resources.commit()));
  }
}
