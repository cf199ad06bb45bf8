package org.taxidispatch.jobs.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.Consumer;
import org.taxidispatch.jobs.runtime.parquet.Codec;
import org.taxidispatch.jobs.runtime.parquet.RowWriter;

/** One file of a table, while it is being written. */
public final class TableFile<R> implements Consumer<R>, Closeable {
  private final String path;
  private final Codec<R> codec;
  private final RowWriter writer;

  TableFile(String path, Codec<R> codec, RowWriter writer) {
    this.path = path;
    this.codec = codec;
    this.writer = writer;
  }

  @Override
  public void accept(R row) {
    codec.write(row, writer);
    writer.endRow();
  }

  /** Starts a new row group. */
  public void endGroup() {
    writer.endGroup();
  }

  public long rows() {
    return writer.rows();
  }

  /** The file as a manifest lists it. Close it first. */
  public DataFile written() {
    return new DataFile(path, writer.rows(), writer.bytes(), "");
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
