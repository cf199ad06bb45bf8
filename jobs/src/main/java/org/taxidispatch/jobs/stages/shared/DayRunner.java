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
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.jobs.runtime.files.AtomicFiles;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.runtime.spark.Cores;
import org.taxidispatch.jobs.runtime.spark.Shared;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.StoreFiles;

/**
 * Runs work for each test day, on the driver's cores or on executors. A finished day is saved in
 * the store, so a run that dies resumes.
 */
public record DayRunner(
    Cluster cluster, Draft draft, Listener listener, boolean onExecutors, boolean force) {
  /** One day's work. */
  public interface Work<R extends Serializable> extends Serializable {
    List<R> run(StoreFiles store, Day day) throws IOException;
  }

  /**
   * The results of all the days, in order.
   *
   * @param signature names all that the results depend on
   */
  public <R extends Serializable> List<R> run(
      String name, Signature signature, List<Day> days, Work<R> work) throws IOException {
    Storage storage = cluster.storage();
    Path folder = draft.resumeFolder(signature.finish());
    if (force) {
      storage.delete(folder);
    }
    Set<String> finished =
        storage.list(folder).stream()
            .map(entry -> entry.getPath().getName())
            .collect(Collectors.toSet());
    List<Day> left =
        days.stream().filter(day -> !finished.contains(day.date().toString())).toList();
    if (left.size() < days.size()) {
      listener.resumed(days.size() - left.size(), days.size());
    }
    URI where = folder.toUri();
    if (onExecutors) {
      Shared<Work<R>> shared = cluster.share(work);
      TaskFiles store = TaskFiles.of(cluster, draft);
      cluster.map(
          name,
          "days",
          left,
          day -> 1,
          day -> save(store.storage(), where, day, shared.value().run(store.files(), day)));
    } else {
      StoreFiles files = draft.snapshot().files();
      Cores.map(
          listener, name, "days", left, day -> save(storage, where, day, work.run(files, day)));
    }
    List<R> results = new ArrayList<>();
    for (Day day : days) {
      results.addAll(load(storage, folder, day));
    }
    return results;
  }

  private static boolean save(Storage storage, URI folder, Day day, List<?> results)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(new ArrayList<>(results));
    }
    new AtomicFiles(storage)
        .replace(new Path(new Path(folder), day.date().toString()), bytes.toByteArray());
    return true;
  }

  // The signature fixes the type, and the filter admits only plain values and the domain's records.
  @SuppressWarnings({"unchecked", "BanSerializableRead"})
  private static <R> List<R> load(Storage storage, Path folder, Day day) throws IOException {
    Path file = new Path(folder, day.date().toString());
    byte[] saved = storage.read(file).orElse(new byte[0]);
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(saved))) {
      in.setObjectInputFilter(
          ObjectInputFilter.Config.createFilter(
              "org.taxidispatch.core.**;org.taxidispatch.jobs.store.DataFile;"
                  + "org.taxidispatch.jobs.stages.replay.*;"
                  + "java.lang.*;java.util.*;java.time.*;!*"));
      return (List<R>) in.readObject();
    } catch (ClassNotFoundException | ObjectStreamException | EOFException damaged) {
      storage.delete(folder);
      throw new IOException(
          "The saved day "
              + Storage.display(file)
              + " was damaged and is now removed; run the command again.",
          damaged);
    }
  }
}
