package org.spikewire.io.hdf5;

import static org.spikewire.io.hdf5.Storage.CHECKSUM_BYTES;

import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.spikewire.BadInputException;
import org.spikewire.io.tree.Codecs;
import org.spikewire.support.Text;

/** Undoes the filters that an array's chunks went through, and verifies their checksums. */
final class Filters {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER = 3;
  private static final int SCALE_OFFSET = 6;
  private static final int BZIP2 = 307;
  private static final int LZF = 32000;
  private static final int BLOSC = 32001;
  private static final int LZ4 = 32004;
  private static final int BITSHUFFLE = 32008;
  private static final int ZSTD = 32015;
  private static final Map<Integer, String> UNREAD = Map.of(4, "szip", 5, "nbit");

  /** More than a checksum and the header of scale-offset add to a chunk before it is packed. */
  private static final int MOST_ADDED = 64;

  private final List<FilterInfo> filters;
  private final int element;
  private final String source;

  Filters(ObjectHeader header, int element, String source) {
    this.element = element;
    this.source = source;
    filters =
        header
            .find(ObjectHeader.FILTERS)
            .map(message -> new FilterPipelineMessage(message, new BitSet()).getFilters())
            .orElse(List.of());
  }

  /** Returns a chunk's {@code size} bytes. {@code skipped} has a bit for each filter left out. */
  byte[] undo(byte[] packed, int skipped, int size) {
    byte[] bytes = packed;
    try {
      for (int k = filters.size() - 1; k >= 0; k--) {
        if ((skipped >> k & 1) == 0) {
          bytes = undo(filters.get(k), bytes, size);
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
    Storage.require(bytes.length == size, "a chunk has the wrong size");
    return bytes;
  }

  private byte[] undo(FilterInfo filter, byte[] bytes, int size) throws IOException {
    int most = size + MOST_ADDED;
    return switch (filter.getId()) {
      case DEFLATE -> Codecs.zlib(bytes, most);
      case SHUFFLE ->
          Codecs.unshuffle(bytes, filter.getData().length > 0 ? filter.getData()[0] : element);
      case FLETCHER -> verified(bytes);
      case SCALE_OFFSET -> ScaleOffset.undo(bytes, filter.getData(), size);
      case BZIP2 -> Codecs.bzip2(bytes, most);
      case LZF -> Codecs.lzf(bytes, most);
      case BLOSC -> Codecs.blosc(bytes, most);
      case ZSTD -> Codecs.zstd(bytes, most);
      case LZ4, BITSHUFFLE -> FilterManager.getPipeline(List.of(filter)).decode(bytes);
      default ->
          throw new Codecs.Unsupported(
              UNREAD.getOrDefault(filter.getId(), filter.getName() + " (" + filter.getId() + ")"));
    };
  }

  /** Two running sums of big-endian 16-bit words, in ones' complement, stand after the data. */
  private byte[] verified(byte[] bytes) {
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
