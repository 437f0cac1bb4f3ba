package org.spikewire.io.zarr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.output.Json;
import org.spikewire.io.raw.ArrayColumn;
import org.spikewire.io.raw.Column;
import org.spikewire.io.tree.ChunkGrid;
import org.spikewire.io.tree.Codecs;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.support.Memory;
import org.spikewire.support.Text;

/**
 * A group or an array in a Zarr 2 store: a folder with {@code .zgroup}, or with {@code .zarray} and
 * a file for each chunk. Text may have a fixed or a variable length; pickled objects are never
 * opened.
 */
public record ZarrNode(Path file, String path, Path folder) implements TreeNode {
  /** A chunk of text states no size; this is far more than a table's column takes. */
  private static final int MOST_TEXT_BYTES = 1 << 24;

  /** Returns the root of a store. */
  public static TreeNode root(Path store) {
    return new ZarrNode(store, "/", store);
  }

  /** Returns the store that a folder is, or is in. */
  public static Optional<Path> store(Path folder) {
    Path store = null;
    for (Path each = folder; each != null && isNode(each); each = each.getParent()) {
      store = each;
    }
    return Optional.ofNullable(store);
  }

  private static boolean isNode(Path folder) {
    return Files.exists(folder.resolve(".zgroup")) || Files.exists(folder.resolve(".zarray"));
  }

  @Override
  public Map<String, TreeNode> children() {
    Map<String, TreeNode> found = new TreeMap<>();
    if (!isArray()) {
      for (Path inner : InputFiles.folders(folder)) {
        if (isNode(inner)) {
          String name = InputFiles.name(inner);
          found.put(name, new ZarrNode(file, (path.equals("/") ? "" : path) + "/" + name, inner));
        }
      }
    }
    return found;
  }

  @Override
  public boolean isArray() {
    return Files.exists(folder.resolve(".zarray"));
  }

  private JsonNode layout() {
    return Json.readForeign(folder.resolve(".zarray"));
  }

  private static int[] sizes(JsonNode array) {
    return array
        .valueStream()
        .mapToInt(size -> size.canConvertToInt() ? size.asInt() : -1)
        .toArray();
  }

  @Override
  public int[] shape() {
    return isArray() ? sizes(layout().path("shape")) : new int[] {0};
  }

  @Override
  public List<String> fields() {
    return List.of();
  }

  @Override
  public Optional<String> attribute(String name) {
    Path attributes = folder.resolve(".zattrs");
    JsonNode value = Files.exists(attributes) ? Json.readForeign(attributes).get(name) : null;
    return Optional.ofNullable(value).map(node -> (node.isArray() ? node.path(0) : node).asText());
  }

  @Override
  public Column read(String field) {
    if (!isArray()) {
      throw new BadInputException(source(), "this is a group, where an array is needed.");
    }
    JsonNode layout = layout();
    String type = layout.path("dtype").asText();
    boolean text = type.equals("|O");
    int element = text ? Long.BYTES : NpyArray.sizeOf(type, source());
    ChunkGrid grid =
        new ChunkGrid(sizes(layout.path("shape")), sizes(layout.path("chunks")))
            .checked(element, source());
    Memory.require(32.0 * grid.size(), source() + ": reading it", "Split the file");
    String[] texts = new String[text ? grid.size() : 0];
    Arrays.fill(texts, "");
    byte[] all = new byte[text ? 0 : grid.size() * element];
    try {
      for (JsonNode filter : layout.path("filters")) {
        if (!(text && filter.path("id").asText().matches("vlen-(utf8|bytes)"))) {
          throw new Codecs.Unsupported(filter.path("id").asText());
        }
      }
      for (int k = 0; k < grid.chunks(); k++) {
        long[] origin = origin(grid, k);
        Path stored = folder.resolve(key(grid, origin, layout));
        if (!Files.exists(stored)) {
          requireFilled(grid, layout);
          continue;
        }
        byte[] bytes =
            unpack(
                stored,
                layout.path("compressor"),
                text ? MOST_TEXT_BYTES : grid.chunkSize() * element);
        Object chunk = text ? texts(bytes, grid.chunkSize()) : bytes;
        int width = text ? 1 : element;
        grid.place(
            origin,
            layout.path("order").asText().equals("F"),
            (from, to, length) ->
                System.arraycopy(
                    chunk, from * width, text ? texts : all, to * width, length * width));
      }
    } catch (Codecs.Unsupported e) {
      throw new BadInputException(
          source(),
          "it is stored with "
              + Text.brief(String.valueOf(e.getMessage()))
              + ", which is not read. Export it as an HDF5 .nwb file.");
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The codecs signal a damaged chunk with whichever exception the wrong bytes lead to.
      throw new BadInputException(
          source(), "a chunk is cut short or damaged. Copy the folder again.");
    }
    return text
        ? new ArrayColumn(source(), texts)
        : NpyArray.of(source(), type, ByteBuffer.wrap(all));
  }

  /**
   * A writer may leave out a chunk that holds only the fill value. Of an array of several chunks, a
   * missing one is far likelier to have been lost in copying.
   */
  private void requireFilled(ChunkGrid grid, JsonNode layout) {
    if (grid.chunks() > 1
        || name().endsWith("_times")
        || !layout.path("fill_value").asText().matches("0(\\.0)?|false|null|")) {
      throw new BadInputException(source(), "a chunk's file is missing. Copy the folder again.");
    }
  }

  private static long[] origin(ChunkGrid grid, int number) {
    int[] counts = grid.counts();
    long[] origin = new long[counts.length];
    for (int axis = counts.length - 1, rest = number; axis >= 0; rest /= counts[axis--]) {
      origin[axis] = (long) (rest % counts[axis]) * grid.chunk()[axis];
    }
    return origin;
  }

  private static String key(ChunkGrid grid, long[] origin, JsonNode layout) {
    return origin.length == 0
        ? "0"
        : IntStream.range(0, origin.length)
            .mapToObj(axis -> Long.toString(origin[axis] / grid.chunk()[axis]))
            .collect(
                Collectors.joining(
                    layout.path("dimension_separator").asText().equals("/") ? "/" : "."));
  }

  private byte[] unpack(Path chunk, JsonNode compressor, int most) throws IOException {
    Memory.require(2.0 * Files.size(chunk), source() + ": reading a chunk", "Split the file");
    byte[] packed = Files.readAllBytes(chunk);
    String codec = compressor.path("id").asText();
    return switch (codec) {
      case "" -> packed;
      case "blosc" -> Codecs.blosc(packed, most);
      case "zlib" -> Codecs.zlib(packed, most);
      case "gzip" -> Codecs.gzip(packed, most);
      case "zstd" -> Codecs.zstd(packed, most);
      case "lz4" -> Codecs.sizedLz4(packed, most);
      default -> throw new Codecs.Unsupported(codec);
    };
  }

  /** The number of texts, and then each one's length and its UTF-8. */
  private static String[] texts(byte[] bytes, int count) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (in.getInt() != count) {
      throw new EOFException();
    }
    String[] texts = new String[count];
    for (int k = 0; k < count; k++) {
      int length = in.getInt();
      texts[k] = new String(bytes, in.position(), length, UTF_8);
      in.position(in.position() + length);
    }
    return texts;
  }
}
