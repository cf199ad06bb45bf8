package org.taxidispatch.jobs.outputs.generate;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.synthetic.SyntheticCity;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.progress.Listener;

/** Writes a file for each month. */
public final class Generator implements Closeable {
  private static final String PREFIX = "synthetic_trips_";

  /** What to generate. The format is {@code csv} or {@code parquet}. */
  public record Request(long trips, int days, LocalDate firstDate, long seed, String format) {}

  private final Storage storage;
  private final Path folder;
  private final String format;
  private @Nullable TripOutput output;
  private long endDay;

  private Generator(Storage storage, Path folder, String format) {
    this.storage = storage;
    this.folder = folder;
    this.format = format;
  }

  /** Replaces any files that were generated in the folder before, and touches no others. */
  public static void run(Storage storage, Listener listener, Path folder, Request request)
      throws IOException {
    if (storage.status(folder).filter(FileStatus::isFile).isPresent()) {
      throw new InputException("--out " + Storage.display(folder) + " is a file; give a folder.");
    }
    for (FileStatus entry : storage.list(folder)) {
      if (entry.getPath().getName().matches(PREFIX + "\\d{4}-\\d\\d\\.(csv|parquet)")) {
        storage.delete(entry.getPath());
      }
    }
    AtomicLong done = new AtomicLong();
    Listener.Task progress =
        listener.progress("Generating", request.trips(), "synthetic trips", done::get);
    try (progress;
        Generator files = new Generator(storage, folder, request.format())) {
      SyntheticCity.generate(
          request.trips(),
          request.days(),
          request.firstDate(),
          request.seed(),
          trip -> {
            files.write(trip);
            done.lazySet(done.get() + 1);
          });
    }
  }

  private void write(Trip trip) {
    try {
      TripOutput open = output;
      if (open == null || trip.epochDay() >= endDay) {
        close();
        YearMonth month = YearMonth.from(LocalDate.ofEpochDay(trip.epochDay()));
        endDay = month.plusMonths(1).atDay(1).toEpochDay();
        OutputStream out = storage.create(new Path(folder, PREFIX + month + "." + format));
        open = format.equals("csv") ? new MedallionCsv(out) : new MedallionParquet(out);
        output = open;
      }
      open.write(trip);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  @Override
  public void close() throws IOException {
    if (output != null) {
      output.close();
      output = null;
    }
  }
}
