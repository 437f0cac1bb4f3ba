package org.spikewire.io.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.spikewire.io.tree.Codecs;
import org.spikewire.support.Memory;

/** The pages of one column in one group of rows, unpacked one at a time. */
final class Pages implements PageReader {
  private final ColumnMetaData chunk;
  private final InputStream bytes;
  private final String source;
  private @Nullable DictionaryPage dictionary;

  Pages(ColumnMetaData chunk, byte[] stored, String source) throws IOException {
    this.chunk = chunk;
    this.source = source;
    bytes = new ByteArrayInputStream(stored);
    PageHeader first = Util.readPageHeader(bytes);
    if (first.isSetDictionary_page_header()) {
      dictionary =
          new DictionaryPage(
              unpacked(body(first), first.uncompressed_page_size),
              plausible(first.dictionary_page_header.num_values),
              encoding(first.dictionary_page_header.encoding));
    } else {
      bytes.reset();
    }
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    return dictionary;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.num_values;
  }

  @Override
  public DataPage readPage() {
    try {
      PageHeader header = Util.readPageHeader(bytes);
      byte[] body = body(header);
      int size = header.uncompressed_page_size;
      // Arrow may write a page without values, which the library would read beyond.
      if ((header.isSetData_page_header_v2()
              ? header.data_page_header_v2.num_values
              : header.data_page_header.num_values)
          == 0) {
        return readPage();
      }
      if (header.isSetData_page_header_v2()) {
        return version2(header.data_page_header_v2, body, size);
      }
      DataPageHeader page = header.data_page_header;
      return new DataPageV1(
          unpacked(body, size),
          page.num_values,
          size,
          null,
          encoding(page.repetition_level_encoding),
          encoding(page.definition_level_encoding),
          encoding(page.encoding));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** In version 2, only the values are packed, and the levels stand before them. */
  private DataPage version2(DataPageHeaderV2 page, byte[] body, int size) throws IOException {
    int levels = page.repetition_levels_byte_length + page.definition_levels_byte_length;
    byte[] values = Arrays.copyOfRange(body, levels, body.length);
    return DataPageV2.uncompressed(
        page.num_rows,
        page.num_nulls,
        page.num_values,
        BytesInput.from(body, 0, page.repetition_levels_byte_length),
        BytesInput.from(
            body, page.repetition_levels_byte_length, page.definition_levels_byte_length),
        encoding(page.encoding),
        page.is_compressed && values.length > 0
            ? unpacked(values, size - levels)
            : BytesInput.from(values),
        null);
  }

  private byte[] body(PageHeader header) throws IOException {
    byte[] body = bytes.readNBytes(header.compressed_page_size);
    CRC32 sum = new CRC32();
    sum.update(body);
    if (body.length != header.compressed_page_size
        || (header.isSetCrc() && header.crc != (int) sum.getValue())) {
      throw new IOException("a page is damaged");
    }
    return body;
  }

  private int plausible(int size) {
    Memory.require(8.0 * size, source + ": reading it", "Split the file");
    return size;
  }

  private BytesInput unpacked(byte[] packed, int size) throws IOException {
    plausible(size);
    return BytesInput.from(
        switch (chunk.codec) {
          case UNCOMPRESSED -> packed;
          case SNAPPY -> Codecs.snappy(packed, size);
          case GZIP -> Codecs.gzip(packed, size);
          case ZSTD -> Codecs.zstd(packed, size);
          case LZ4_RAW -> Codecs.lz4(packed, size);
          default -> throw ParquetTable.unread(source, "packed with " + chunk.codec);
        });
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}
