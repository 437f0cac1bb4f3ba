package org.spikewire.io.matlab;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Source;

/**
 * A reader of version 5 that also takes logical sparse arrays as MATLAB writes them: their values
 * are tagged as doubles, but have one byte each. The tag is corrected as it is read.
 */
final class SparseTolerantReader extends Mat5Reader {
  private final Retagging retagging;
  private boolean afterInts;

  SparseTolerantReader(Source source) {
    this(new Retagging(source));
  }

  private SparseTolerantReader(Retagging retagging) {
    super(
        (Source)
            Proxy.newProxyInstance(
                Source.class.getClassLoader(), new Class<?>[] {Source.class}, retagging));
    this.retagging = retagging;
  }

  /** Only a sparse array has two lists of integers in a row: its rows, and its columns' ends. */
  @Override
  protected Mat5Tag readTagWithExpectedType(Mat5Type expected) throws IOException {
    Mat5Tag tag = super.readTagWithExpectedType(expected);
    retagging.atColumnEnds = afterInts && expected == Mat5Type.Int32;
    afterInts = expected == Mat5Type.Int32 && !retagging.atColumnEnds;
    return tag;
  }

  @Override
  protected Mat5Reader createChildReader(Source inner) {
    SparseTolerantReader child = new SparseTolerantReader(inner);
    child.filter = filter;
    child.mcos = mcos;
    child.bufferAllocator = bufferAllocator;
    return child;
  }

  private static final class Retagging implements InvocationHandler {
    private static final int DOUBLE = 9;
    private static final int BYTE = 2;

    private final Source source;
    boolean atColumnEnds;

    /** The entries of the sparse array whose values come next; -1 if none do. */
    private int entries = -1;

    private @Nullable Integer readAhead;

    Retagging(Source source) {
      this.source = source;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments)
        throws Throwable {
      if (method.getName().equals("readInt")) {
        return readInt();
      }
      try {
        Object result = method.invoke(source, arguments);
        if (atColumnEnds && method.getName().equals("readByteBuffer")) {
          ByteBuffer ends = (ByteBuffer) arguments[0];
          entries = ends.getInt(ends.limit() - Integer.BYTES);
          atColumnEnds = false;
        }
        return result;
      } catch (InvocationTargetException e) {
        throw requireNonNull(e.getCause());
      }
    }

    private int readInt() throws IOException {
      int value = readAhead != null ? readAhead : source.readInt();
      int count = entries;
      readAhead = null;
      entries = -1;
      if (count <= 0 || (value & 0xffff) != DOUBLE) {
        return value;
      }
      // A tag of up to four bytes has their number in its upper half; any other, in the next word.
      int bytes = value >>> 16;
      if (bytes == 0) {
        bytes = source.readInt();
        readAhead = bytes;
      }
      return bytes < (long) Double.BYTES * count ? value - DOUBLE + BYTE : value;
    }
  }
}
