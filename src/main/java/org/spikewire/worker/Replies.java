package org.spikewire.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.IOUtils;
import org.spikewire.BadInputException;
import org.spikewire.Progress;
import org.spikewire.io.output.Json;
import org.spikewire.support.Memory;

/**
 * All that the worker says. Each message is a line of JSON after a mark, by which the caller tells
 * it from whatever Java or a native library prints. The bytes of a reply's files follow its line.
 */
final class Replies implements Progress {
  private static final String MARK = "\n@spikewire ";
  private static final long PROGRESS_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final OutputStream out;
  private long advanced = System.nanoTime();

  Replies(OutputStream out) {
    this.out = new BufferedOutputStream(out, 1 << 16);
  }

  @Override
  public synchronized void advance(String stage, long done, long total) {
    if (System.nanoTime() - advanced > PROGRESS_EVERY_NANOS) {
      advanced = System.nanoTime();
      write(Json.object("stage", stage, "done", done, "total", total), List.of());
    }
  }

  @Override
  public void note(String message) {
    write(Json.object("note", message), List.of());
  }

  void send(Reply reply) {
    Map<String, Long> sizes = new LinkedHashMap<>();
    reply.files.forEach((name, part) -> sizes.put(name, part.bytes()));
    write(Json.object("reply", reply.fields, "files", sizes), reply.files.values());
  }

  /** Says what ended a request, and whether the input, the memory, the disk or Spikewire did. */
  void fail(Throwable fault) {
    String message = String.valueOf(fault.getMessage());
    if (fault instanceof BadInputException) {
      fail("input", message);
    } else if (fault instanceof OutOfMemoryError) {
      fail("memory", Memory.exhausted());
    } else if (fault instanceof UncheckedIOException) {
      fail("disk", message);
    } else {
      StringWriter trace = new StringWriter();
      fault.printStackTrace(new PrintWriter(trace));
      fail("fault", trace.toString());
    }
  }

  private void fail(String kind, String message) {
    write(Json.object("error", kind, "message", message), List.of());
  }

  private synchronized void write(Map<String, Object> message, Collection<Reply.Part> parts) {
    try {
      out.write(MARK.getBytes(UTF_8));
      out.write(JSON.writeValueAsBytes(message));
      out.write('\n');
      for (Reply.Part part : parts) {
        part.content().writeTo(out);
      }
      out.flush();
    } catch (IOException cutShort) {
      // What follows half a message could not be read. The end of the stream tells the caller so.
      IOUtils.closeQuietly(out);
    }
  }
}
