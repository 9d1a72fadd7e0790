package org.monge.internal.spark;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Keeps a table's rows on the executors' disks as text, so that it is evaluated once however many
 * passes it takes.
 *
 * <p>The rows are packed in byte arrays, a tenth the size of {@link Row} objects, which also pass
 * in a context where Kryo requires registration. A batch starts with its count of rows.
 */
final class RowBatches implements AutoCloseable {
  private static final int BATCH_BYTES = 1 << 20;

  private final JavaRDD<byte[]> batches;
  private final int width;

  /** Gives the size of a table, with the bytes that it takes in batches. */
  record Bulk(long rows, long bytes) {}

  @SuppressWarnings("serial") // The lambda travels only to this application's executors.
  RowBatches(Dataset<Row> table) {
    MapPartitionsFunction<Row, byte[]> packing = Packer::new;
    width = table.columns().length;
    batches =
        table.mapPartitions(packing, Encoders.BINARY()).javaRDD().persist(StorageLevel.DISK_ONLY());
  }

  JavaRDD<byte[]> batches() {
    return batches;
  }

  Bulk measure() {
    long[] sums =
        batches
            .map(batch -> new long[] {ByteBuffer.wrap(batch).getInt(), batch.length})
            .fold(new long[2], (a, b) -> new long[] {a[0] + b[0], a[1] + b[1]});
    return new Bulk(sums[0], sums[1]);
  }

  /** Brings the rows to the driver, a partition at a time. */
  Iterator<String[]> fetch() {
    return unpack(CollectionConverters.asJava(batches.rdd().toLocalIterator()), width);
  }

  int width() {
    return width;
  }

  /** Returns the rows of some batches. Each has so many fields, with "" for null. */
  static Iterator<String[]> unpack(Iterator<byte[]> batches, int width) {
    return new Iterator<>() {
      private ByteBuffer batch = ByteBuffer.allocate(0);

      @Override
      public boolean hasNext() {
        return batch.hasRemaining() || batches.hasNext();
      }

      @Override
      public String[] next() {
        if (!batch.hasRemaining()) {
          batch = ByteBuffer.wrap(batches.next()).position(Integer.BYTES);
        }
        String[] fields = new String[width];
        for (int i = 0; i < width; i++) {
          int length = batch.getInt();
          fields[i] = new String(batch.array(), batch.position(), length, StandardCharsets.UTF_8);
          batch.position(batch.position() + length);
        }
        return fields;
      }
    };
  }

  @Override
  public void close() {
    if (!batches.context().isStopped()) {
      batches.unpersist(false);
    }
  }

  /** Packs one batch at a time, so that no executor holds a whole partition. */
  private record Packer(Iterator<Row> rows) implements Iterator<byte[]> {
    @Override
    public boolean hasNext() {
      return rows.hasNext();
    }

    @Override
    public byte[] next() {
      ByteBuffer batch = ByteBuffer.allocate(1 << 12).position(Integer.BYTES);
      int count = 0;
      do {
        Row row = rows.next();
        for (int i = 0; i < row.length(); i++) {
          byte[] text = Objects.toString(row.get(i), "").getBytes(StandardCharsets.UTF_8);
          batch = withRoom(batch, Integer.BYTES + text.length).putInt(text.length).put(text);
        }
        count++;
      } while (batch.position() < BATCH_BYTES && rows.hasNext());
      return written(batch.putInt(0, count));
    }
  }

  /** Returns a buffer, or a larger copy of it, with room for so many more bytes. */
  static ByteBuffer withRoom(ByteBuffer buffer, int bytes) {
    return buffer.remaining() >= bytes
        ? buffer
        : ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
  }

  /** Returns the bytes that were put in a buffer. */
  static byte[] written(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.position()];
    buffer.get(0, bytes);
    return bytes;
  }
}
