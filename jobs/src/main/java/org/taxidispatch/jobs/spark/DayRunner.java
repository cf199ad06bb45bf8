package org.taxidispatch.jobs.spark;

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
import org.taxidispatch.jobs.files.AtomicFiles;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.settings.CommandKeys;
import org.taxidispatch.jobs.store.Signature;
import org.taxidispatch.jobs.store.StoreFiles;

/**
 * Runs work for each test day, on the driver's cores or on executors. A finished day is saved in
 * the store, so a run that dies resumes.
 */
public final class DayRunner<R extends Serializable> {
  private final Job job;
  private final Storage storage;
  private final Path folder;

  /** One day's work. */
  public interface Work<R> extends Serializable {
    R run(StoreFiles store, Day day) throws IOException;
  }

  /** The signature names all that the results depend on. */
  public DayRunner(Job job, Signature signature) {
    this.job = job;
    storage = job.storage();
    folder = job.draft().resumeFolder(signature.finish());
  }

  /** The results, in the order of the days. */
  public List<R> run(String name, List<Day> days, Work<R> work) throws IOException {
    if (job.force()) {
      storage.delete(folder);
    }
    Set<String> finished =
        storage.list(folder).stream()
            .map(entry -> entry.getPath().getName())
            .collect(Collectors.toSet());
    List<Day> left =
        days.stream().filter(day -> !finished.contains(day.date().toString())).toList();
    if (left.size() < days.size()) {
      job.terminal()
          .note(
              "Resuming: "
                  + (days.size() - left.size())
                  + " of "
                  + days.size()
                  + " days were finished before.");
    }
    URI where = folder.toUri();
    if (job.settings().get(CommandKeys.WHERE).equals("executors")) {
      Shared<Work<R>> shared = job.cluster().share(work);
      TaskFiles store = job.taskFiles();
      job.cluster()
          .map(
              name,
              "days",
              left,
              day -> 1,
              day -> save(store.storage(), where, day, shared.value().run(store.files(), day)));
    } else {
      StoreFiles files = job.draft().snapshot().files();
      Cores.map(
          job.terminal(),
          name,
          "days",
          left,
          day -> save(storage, where, day, work.run(files, day)));
    }
    List<R> results = new ArrayList<>();
    for (Day day : days) {
      results.add(load(day));
    }
    return results;
  }

  private static boolean save(Storage storage, URI folder, Day day, Serializable result)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(result);
    }
    new AtomicFiles(storage)
        .replace(new Path(new Path(folder), day.date().toString()), bytes.toByteArray());
    return true;
  }

  // The signature fixes the type, and the filter admits only plain values and the domain's records.
  @SuppressWarnings({"unchecked", "BanSerializableRead"})
  private R load(Day day) throws IOException {
    Path file = new Path(folder, day.date().toString());
    byte[] saved = storage.read(file).orElse(new byte[0]);
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(saved))) {
      in.setObjectInputFilter(
          ObjectInputFilter.Config.createFilter(
              "org.taxidispatch.core.**;java.lang.*;java.util.*;java.time.*;!*"));
      return (R) in.readObject();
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
