package org.spikewire.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** The bytes of a file that is yet to be written. */
public interface Content {
  /** Writes the bytes, and leaves the stream open. */
  void writeTo(OutputStream out) throws IOException;

  /** Returns text in UTF-8. */
  static Content of(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }
}
