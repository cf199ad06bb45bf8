package org.taxidispatch.jobs.stages.shared;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.jobs.runtime.files.AtomicFiles;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.spark.BroadcastValue;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.Cores;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.StoreFiles;

/**
 * Runs work for each test day, in slices if the days are few, on the driver's cores or on
 * executors. A finished day is saved in the store, so a run that dies resumes.
 */
public record DayRunner(
    Cluster cluster, Draft draft, Listener listener, boolean onExecutors, boolean force) {
  /** One day's work. */
  public interface Work<R extends Serializable> extends Serializable {
    List<R> run(StoreFiles store, Day day) throws IOException;
  }

  /**
   * The work on some days.
   *
   * @param signature names all that the results depend on
   * @param slices of each day's work, which may run side by side
   */
  public record Job<R extends Serializable>(
      Signature signature, List<Day> days, List<? extends Work<R>> slices) {}

  /** One task, and the file that keeps its results. */
  private record Piece(int job, int slice, Day day, URI folder, String name)
      implements Serializable {
    Path file() {
      return new Path(new Path(folder), name);
    }
  }

  public int cores() {
    return onExecutors ? cluster.cores() : Runtime.getRuntime().availableProcessors();
  }

  /**
   * Into how many slices to cut each of so many days. Every slice repeats some work, so there are
   * only enough to keep the cores busy.
   */
  public int slicesFor(int days) {
    return cores() == 1 ? 1 : (4 * cores() + days - 1) / days;
  }

  /** Cuts a list into at most so many consecutive parts of like length. */
  public static <T> List<List<T>> cut(List<T> items, int most) {
    int count = Math.max(1, Math.min(most, items.size()));
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                List.copyOf(
                    items.subList(items.size() * i / count, items.size() * (i + 1) / count)))
        .toList();
  }

  /** The results of all the days, in order. */
  public <R extends Serializable> List<R> run(
      String name, Signature signature, List<Day> days, Work<R> work) throws IOException {
    return run(name, List.of(new Job<>(signature, days, List.of(work)))).get(0);
  }

  /** Runs some jobs together. Each one's results are in order of day, and then of slice. */
  public <R extends Serializable> List<List<R>> run(String name, List<Job<R>> jobs)
      throws IOException {
    Storage storage = cluster.storage();
    List<Piece> all = new ArrayList<>();
    List<Piece> left = new ArrayList<>();
    for (int job = 0; job < jobs.size(); job++) {
      plan(job, jobs.get(job), all, left);
    }
    int days = jobs.stream().mapToInt(job -> job.days.size()).sum();
    int openDays =
        (int) left.stream().map(piece -> List.of(piece.job, piece.day)).distinct().count();
    if (openDays < days) {
      listener.resumed(days - openDays, days);
    }
    List<List<Work<R>>> works = jobs.stream().map(job -> List.<Work<R>>copyOf(job.slices)).toList();
    String unit = all.size() == days ? "days" : "parts";
    if (onExecutors && !left.isEmpty()) {
      BroadcastValue<List<List<Work<R>>>> shared = cluster.share(works);
      TaskFiles store = TaskFiles.of(cluster, draft);
      cluster.map(
          name, unit, left, piece -> 1, piece -> save(store.files(), piece, shared.value()));
    } else if (!left.isEmpty()) {
      StoreFiles files = draft.snapshot().files();
      Cores.map(listener, name, unit, left, piece -> save(files, piece, works));
    }
    List<List<R>> results = jobs.stream().<List<R>>map(job -> new ArrayList<>()).toList();
    for (Piece piece : all) {
      results.get(piece.job).addAll(load(storage, piece.file()));
    }
    return results;
  }

  /** Adds a job's pieces to those of all jobs, and the unfinished ones to those left. */
  private void plan(int number, Job<?> job, List<Piece> all, List<Piece> left) throws IOException {
    Path folder = draft.resumeFolder(job.signature.finish());
    if (force) {
      cluster.storage().delete(folder);
    }
    Set<String> finished =
        cluster.storage().list(folder).stream()
            .map(entry -> entry.getPath().getName())
            .collect(Collectors.toSet());
    int slices = job.slices.size();
    for (Day day : job.days) {
      for (int slice = 0; slice < slices; slice++) {
        Piece piece =
            new Piece(
                number,
                slice,
                day,
                folder.toUri(),
                day.date() + (slices == 1 ? "" : "-part-" + (slice + 1) + "-of-" + slices));
        all.add(piece);
        if (!finished.contains(piece.name)) {
          left.add(piece);
        }
      }
    }
  }

  private static <R extends Serializable> boolean save(
      StoreFiles store, Piece piece, List<List<Work<R>>> works) throws IOException {
    List<R> results = works.get(piece.job).get(piece.slice).run(store, piece.day);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(new ArrayList<>(results));
    }
    new AtomicFiles(store.storage()).replace(piece.file(), bytes.toByteArray());
    return true;
  }

  // The signature fixes the type, and the filter admits only plain values and the domain's records.
  @SuppressWarnings({"unchecked", "BanSerializableRead"})
  private static <R> List<R> load(Storage storage, Path file) throws IOException {
    byte[] saved = storage.read(file).orElse(new byte[0]);
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(saved))) {
      in.setObjectInputFilter(
          ObjectInputFilter.Config.createFilter(
              "org.taxidispatch.core.**;org.taxidispatch.jobs.store.DataFile;"
                  + "org.taxidispatch.jobs.store.tables.PlaybackRow;"
                  + "org.taxidispatch.jobs.stages.experiment.*;"
                  + "java.lang.*;java.util.*;java.time.*;!*"));
      return (List<R>) in.readObject();
    } catch (ClassNotFoundException | ObjectStreamException | EOFException damaged) {
      storage.delete(file.getParent());
      throw new IOException(
          "The saved day "
              + Storage.display(file)
              + " was damaged and is now removed; run the command again.",
          damaged);
    }
  }
}
