package org.spikewire.train;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How a model was made.
 *
 * @param method the method's name on the command line
 * @param settings every setting that affects the result, the seed among them
 * @param dataChecksum a SHA-256 checksum of the training data
 */
public record Provenance(String method, Map<String, Object> settings, String dataChecksum) {
  /** Copies the settings. */
  public Provenance {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }
}
