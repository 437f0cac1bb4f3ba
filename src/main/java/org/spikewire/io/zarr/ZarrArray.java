package org.spikewire.io.zarr;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.io.input.ColumnName;
import org.spikewire.io.input.InputFiles;
import org.spikewire.io.numpy.NpyArray;
import org.spikewire.io.raw.ArrayColumn;
import org.spikewire.io.raw.Column;
import org.spikewire.io.tree.ChunkGrid;
import org.spikewire.io.tree.Codecs;
import org.spikewire.support.Memory;
import org.spikewire.support.Text;

/** Gathers an array from its chunks, each a file of its own or a part of a shard. */
final class ZarrArray {
  private final Path folder;
  private final String source;
  private final ZarrLayout layout;
  private final @Nullable JsonNode sharding;
  private final ZarrCodecs codecs;
  private final ChunkGrid grid;
  private String loadedKey = "";
  private byte @Nullable [] loaded;
  private @Nullable ByteBuffer shardIndex;

  private ZarrArray(Path folder, ZarrLayout layout, String source) throws Codecs.Unsupported {
    this.folder = folder;
    this.layout = layout;
    this.source = source;
    List<ZarrLayout.Codec> outer = layout.codecs();
    sharding =
        outer.size() == 1 && outer.get(0).name().equals("sharding_indexed")
            ? outer.get(0).settings()
            : null;
    int[] chunk =
        sharding == null ? layout.chunk() : ZarrLayout.sizes(sharding.path("chunk_shape"));
    codecs =
        new ZarrCodecs(
                sharding == null ? outer : ZarrLayout.Codec.all(sharding.path("codecs")),
                chunk,
                layout.type(),
                source)
            .checked();
    grid =
        new ChunkGrid(layout.shape(), chunk)
            .checked(layout.type().equals(ZarrLayout.TEXT) ? Long.BYTES : codecs.width(), source);
  }

  static Column read(Path folder, JsonNode description, String source) {
    try {
      return new ZarrArray(folder, ZarrLayout.of(description), source).read();
    } catch (Codecs.Unsupported e) {
      throw new BadInputException(
          source,
          "it is stored with "
              + Text.brief(String.valueOf(e.getMessage()))
              + ", which is not read. Save it as a plain array, packed with zstd, Blosc or gzip.");
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The codecs signal a damaged chunk with whichever exception the wrong bytes lead to.
      throw new BadInputException(
          source, "a chunk is cut short or damaged. Copy the folder again.");
    }
  }

  private Column read() throws IOException {
    Memory.require(32.0 * grid.size(), source + ": reading it", "Split the file");
    boolean text = layout.type().equals(ZarrLayout.TEXT);
    String[] texts = new String[text ? grid.size() : 0];
    Arrays.fill(texts, layout.fillsWithZero() ? "" : layout.fill().asText());
    byte[] bytes = text ? new byte[0] : grid.filled(fillValue(), codecs.width());
    boolean complete = true;
    for (int k = 0; k < grid.chunks(); k++) {
      long[] origin = grid.origin(k);
      Optional<byte[]> packed = stored(origin);
      if (packed.isPresent()) {
        grid.copy(origin, codecs.decode(packed.get()), text ? texts : bytes, codecs.width());
      }
      // A shard's index vouches for a chunk that it lacks; a missing file may have been lost.
      complete &= loaded != null;
    }
    Column column =
        text
            ? new ArrayColumn(source, texts)
            : NpyArray.of(source, layout.type(), ByteBuffer.wrap(bytes));
    if (!complete && !mayBeLeftOut(column)) {
      throw new BadInputException(
          source,
          "a chunk's file is missing. Copy the folder again. If the chunk holds only zeros, save it"
              + " with write_empty_chunks.");
    }
    return column;
  }

  /** A writer leaves out a chunk that holds only the fill value, but so does a broken copy. */
  private boolean mayBeLeftOut(Column column) {
    String name = InputFiles.name(folder);
    if (grid.size() > 1
        && (ColumnName.TIME.matches(name) || name.matches("sample_index|spike_times_index"))) {
      return false;
    }
    return grid.chunks() == 1
        || !layout.fillsWithZero()
        || !column.isNumeric()
        || grid.mayHaveEmptyChunks(column.numbers());
  }

  private byte[] fillValue() throws Codecs.Unsupported {
    byte[] value = new byte[codecs.width()];
    String text = layout.fill().asText();
    if (!layout.fillsWithZero() && !layout.type().matches(".[SUV].*")) {
      long bits =
          text.startsWith("0x")
              ? Long.parseUnsignedLong(text.substring(2), 16)
              : layout.type().contains("f")
                  ? ZarrCodecs.floatBits(Double.parseDouble(text), value.length)
                  : layout.fill().asLong();
      ZarrCodecs.put(value, 0, layout.type(), value.length, bits);
    }
    return value;
  }

  private Optional<byte[]> stored(long[] origin) throws IOException {
    String key = layout.key(origin);
    if (!key.equals(loadedKey)) {
      Path file = folder.resolve(key);
      loadedKey = key;
      loaded = null;
      shardIndex = null;
      if (Files.exists(file)) {
        InputFiles.requireFile(file);
        Memory.require(2.0 * Files.size(file), source + ": reading a chunk", "Split the file");
        loaded = Files.readAllBytes(file);
      }
    }
    return sharding == null || loaded == null
        ? Optional.ofNullable(loaded)
        : inShard(loaded, sharding, origin);
  }

  /** A shard's index has an offset and a length for each chunk, or all ones if it is absent. */
  private Optional<byte[]> inShard(byte[] shard, JsonNode settings, long[] origin)
      throws IOException {
    ChunkGrid inner = new ChunkGrid(layout.chunk(), grid.chunk());
    if (shardIndex == null) {
      List<ZarrLayout.Codec> packing = ZarrLayout.Codec.all(settings.path("index_codecs"));
      int length =
          2 * Long.BYTES * inner.chunks()
              + Integer.BYTES
                  * (int) packing.stream().filter(codec -> codec.name().equals("crc32c")).count();
      int at = settings.path("index_location").asText().equals("start") ? 0 : shard.length - length;
      int[] shape = IntStream.concat(Arrays.stream(inner.counts()), IntStream.of(2)).toArray();
      shardIndex =
          ZarrCodecs.little(
              (byte[])
                  new ZarrCodecs(packing, shape, "<u8", source)
                      .checked()
                      .decode(part(shard, at, length)));
    }
    long[] within = new long[origin.length];
    Arrays.setAll(within, axis -> origin[axis] % layout.chunk()[axis]);
    long offset = shardIndex.position(2 * Long.BYTES * inner.number(within)).getLong();
    return offset == -1 ? Optional.empty() : Optional.of(part(shard, offset, shardIndex.getLong()));
  }

  private static byte[] part(byte[] bytes, long offset, long length) throws IOException {
    if (offset < 0 || length < 0 || length > bytes.length - offset) {
      throw new IOException("a shard is cut short");
    }
    return Arrays.copyOfRange(bytes, (int) offset, (int) (offset + length));
  }
}
