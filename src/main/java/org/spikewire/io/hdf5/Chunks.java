package org.spikewire.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.spikewire.BadInputException;
import org.spikewire.io.tree.ChunkGrid;
import org.spikewire.io.tree.Codecs;
import org.spikewire.support.Text;

/**
 * Reads a chunked dataset. jHDF finds the chunks, but they are unpacked here: it would apply
 * filters that a chunk's mask says were skipped, and drop Fletcher-32 checksums without verifying
 * them.
 */
final class Chunks {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER = 3;
  private static final int LZF = 32000;
  private static final int BLOSC = 32001;
  private static final int LZ4 = 32004;
  private static final int BITSHUFFLE = 32008;
  private static final int ZSTD = 32015;
  private static final Map<Integer, String> UNREAD = Map.of(4, "szip", 5, "nbit", 6, "scaleoffset");
  private static final int CHECKSUM_BYTES = 4;

  private Chunks() {}

  /** Returns what {@code getDataFlat} should. */
  static Object read(HdfFile hdf, ChunkedDatasetBase dataset, String source) {
    int element = dataset.getDataType().getSize();
    ChunkGrid grid =
        new ChunkGrid(Hdf5Node.shape(dataset), dataset.getChunkDimensions())
            .checked(element, source);
    List<FilterInfo> filters =
        dataset.getHeader().hasMessageOfType(FilterPipelineMessage.class)
            ? dataset.getHeader().getMessageOfType(FilterPipelineMessage.class).getFilters()
            : List.of();
    Collection<Chunk> chunks = list(dataset);
    if (chunks.size() < grid.chunks() && dataset.getAttribute("MATLAB_class") == null) {
      throw new BadInputException(
          source,
          "only "
              + chunks.size()
              + " of its "
              + Text.count(grid.chunks(), "chunk")
              + " were written. Copy or save the file again.");
    }
    byte[] all = new byte[grid.size() * element];
    for (Chunk chunk : chunks) {
      if (chunk.getSize() > hdf.size()) {
        throw new IllegalArgumentException("a chunk is larger than the file");
      }
      byte[] packed = new byte[chunk.getSize()];
      hdf.getHdfBackingStorage()
          .readBufferFromAddress(chunk.getAddress(), packed.length)
          .get(packed);
      byte[] bytes =
          unpack(
              packed, filters, chunk.getFilterMask(), grid.chunkSize() * element, element, source);
      grid.place(
          chunk.getChunkOffset(),
          false,
          (from, to, length) ->
              System.arraycopy(bytes, from * element, all, to * element, length * element));
    }
    return DatasetReader.readDataset(
        dataset.getDataType(), ByteBuffer.wrap(all), grid.size(), hdf.getHdfBackingStorage());
  }

  /** jHDF knows each chunk's mask, but has no public way to it. */
  private static Collection<Chunk> list(ChunkedDatasetBase dataset) {
    try {
      Method lookup = ChunkedDatasetBase.class.getDeclaredMethod("getChunkLookup");
      lookup.setAccessible(true);
      return ((Map<?, ?>) lookup.invoke(dataset)).values().stream().map(Chunk.class::cast).toList();
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException("its index of chunks cannot be read", e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of jHDF lists chunks in another way", e);
    }
  }

  private static byte[] unpack(
      byte[] packed,
      List<FilterInfo> filters,
      BitSet skipped,
      int size,
      int element,
      String source) {
    byte[] bytes = packed;
    try {
      for (int k = filters.size() - 1; k >= 0; k--) {
        if (!skipped.get(k)) {
          boolean summed =
              IntStream.range(0, k)
                  .anyMatch(i -> filters.get(i).getId() == FLETCHER && !skipped.get(i));
          bytes =
              undo(filters.get(k), bytes, size + (summed ? CHECKSUM_BYTES : 0), element, source);
        }
      }
    } catch (Codecs.Unsupported e) {
      throw new BadInputException(
          source,
          "it is packed with the filter "
              + Text.brief(String.valueOf(e.getMessage()))
              + ", which is not read. Repack it with gzip: h5repack -f GZIP=4 old.h5 new.h5.");
    } catch (IOException e) {
      throw new UncheckedIOException(String.valueOf(e.getMessage()), e);
    }
    if (bytes.length != size) {
      throw new IllegalArgumentException("a chunk has the wrong size");
    }
    return bytes;
  }

  private static byte[] undo(FilterInfo filter, byte[] bytes, int size, int element, String source)
      throws IOException {
    return switch (filter.getId()) {
      case DEFLATE -> Codecs.zlib(bytes, size);
      case SHUFFLE ->
          Codecs.unshuffle(bytes, filter.getData().length > 0 ? filter.getData()[0] : element);
      case FLETCHER -> verified(bytes, source);
      // The size that the file states leaves out a checksum that was added before.
      case LZF ->
          FilterManager.getPipeline(
                  List.of(new FilterInfo(LZF, "lzf", true, new int[] {0, 0, size})))
              .decode(bytes);
      case BLOSC -> Codecs.blosc(bytes, size);
      case ZSTD -> Codecs.zstd(bytes, size);
      case LZ4, BITSHUFFLE -> FilterManager.getPipeline(List.of(filter)).decode(bytes);
      default ->
          throw new Codecs.Unsupported(
              UNREAD.getOrDefault(filter.getId(), filter.getName() + " (" + filter.getId() + ")"));
    };
  }

  /** Two running sums of big-endian 16-bit words, in ones' complement, stand after the data. */
  private static byte[] verified(byte[] bytes, String source) {
    int length = bytes.length - CHECKSUM_BYTES;
    int low = 0;
    int high = 0;
    for (int k = 0; k < length; k += 2) {
      low = fold(low + ((bytes[k] & 0xff) << 8 | (k + 1 < length ? bytes[k + 1] & 0xff : 0)));
      high = fold(high + low);
    }
    int sum = high << 16 | low;
    int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
    // HDF5 before 1.6.3 stored each sum with its bytes swapped.
    if (stored != sum && stored != Integer.rotateLeft(Integer.reverseBytes(sum), 16)) {
      throw new BadInputException(
          source,
          "it is damaged: a chunk's Fletcher-32 checksum fails. Copy the file again from its"
              + " source.");
    }
    return Arrays.copyOf(bytes, length);
  }

  private static int fold(int sum) {
    return (sum & 0xffff) + (sum >>> 16);
  }
}
