package org.spikewire.spikes;

import java.util.Arrays;
import java.util.Optional;
import org.spikewire.Internal;
import org.spikewire.support.Text;

/** What a file may say of a unit. Positions are in the file's own unit of length. */
@Internal
public enum UnitProperty {
  PROBE,
  WELL,
  POPULATION,
  SHANK,
  CHANNEL,
  X,
  Y,
  Z,
  DEPTH,
  REGION,
  QUALITY;

  /** Returns its name in files and on the command line. */
  public String key() {
    return Text.label(this);
  }

  /** Returns whether it is a coordinate. */
  public boolean isPosition() {
    return this == X || this == Y || this == Z || this == DEPTH;
  }

  /** Returns the property of a name, in any letter case. */
  public static Optional<UnitProperty> named(String key) {
    return Arrays.stream(values()).filter(each -> each.key().equalsIgnoreCase(key)).findFirst();
  }
}
