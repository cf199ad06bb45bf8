package org.taxidispatch.jobs.live.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.EngineState;

/**
 * The service's state, in one SQLite file. A round is one transaction: the engine, its orders and
 * the requests that ended go in, and the events that it took in go out. So after a crash a round
 * has either happened or not.
 */
final class StateFile implements Closeable {
  private static final String NAME = "state.sqlite";

  private static final List<String> SCHEMA =
      List.of(
          "CREATE TABLE IF NOT EXISTS saved (name TEXT PRIMARY KEY, value BLOB)",
          "CREATE TABLE IF NOT EXISTS batches (number INTEGER PRIMARY KEY, arrival INTEGER,"
              + " last_second INTEGER, body BLOB)",
          "CREATE TABLE IF NOT EXISTS orders (sequence INTEGER PRIMARY KEY, hour INTEGER, json"
              + " TEXT)",
          "CREATE TABLE IF NOT EXISTS riders (id TEXT PRIMARY KEY, hour INTEGER, rider BLOB)",
          "CREATE INDEX IF NOT EXISTS orders_by_hour ON orders (hour)",
          "CREATE INDEX IF NOT EXISTS riders_by_hour ON riders (hour)");

  /** Only our own classes and plain values are ever made from the file. */
  private static final ObjectInputFilter OWN_CLASSES =
      ObjectInputFilter.Config.createFilter(
          "org.taxidispatch.**;it.unimi.dsi.fastutil.doubles.*;"
              + "java.lang.*;java.util.*;java.time.*;!*");

  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path folder;
  private final FileChannel lock;
  private final Database database;

  /** One post, as it came. Its last time is that of its latest event. */
  record Batch(long number, Instant arrival, Instant lastTime, byte[] body) {}

  StateFile(Path folder) throws IOException {
    this.folder = folder;
    Files.createDirectories(folder);
    lock =
        FileChannel.open(
            folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!tryLock()) {
      lock.close();
      throw new InputException(
          "Another service is running on the state "
              + folder
              + "; stop it, or give this one another --state.");
    }
    try {
      database = new Database(folder.resolve(NAME), SCHEMA);
    } catch (IOException fault) {
      lock.close();
      throw fault;
    }
  }

  /** Refuses a state whose places and times would mean something else under these rules. */
  void requireLayout(String layout) throws IOException {
    database.write(
        connection ->
            Database.update(
                connection, "INSERT OR IGNORE INTO saved VALUES ('layout', ?)", layout));
    if (!database
        .select("SELECT value FROM saved WHERE name = 'layout'", row -> row.getString(1))
        .contains(layout)) {
      throw new InputException(
          "The state "
              + folder
              + " was made for another city, time zone or set of charging stations; give those"
              + " settings again, or an empty --state.");
    }
  }

  /** All are on the disk when this returns. */
  void append(List<Batch> batches) throws IOException {
    database.write(
        connection -> {
          for (Batch batch : batches) {
            Database.update(
                connection,
                "INSERT INTO batches VALUES (?, ?, ?, ?)",
                batch.number,
                batch.arrival.getEpochSecond(),
                batch.lastTime.plusNanos(999_999_999).getEpochSecond(),
                batch.body);
          }
          return 0;
        });
  }

  List<Batch> batches() throws IOException {
    return database.select(
        "SELECT * FROM batches ORDER BY number",
        row ->
            new Batch(
                row.getLong(1),
                Instant.ofEpochSecond(row.getLong(2)),
                Instant.ofEpochSecond(row.getLong(3)),
                row.getBytes(4)));
  }

  /** The round has taken in the batches up to some number, as far as their events were due. */
  void commit(Instant time, LiveDispatch.Saved saved, LiveDispatch.Outcome outcome, long lastBatch)
      throws IOException {
    // Most of a round goes into this, so it takes a second core.
    CompletableFuture<byte[]> engine =
        CompletableFuture.supplyAsync(
            () -> bytes(Objects.requireNonNull(saved.engine())), task -> new Thread(task).start());
    byte[] ledger = bytes(saved.ledger());
    long hour = time.getEpochSecond() / 3600;
    List<Object[]> orders = new ArrayList<>();
    for (Map<String, @Nullable Object> order : outcome.orders()) {
      orders.add(
          new Object[] {
            Objects.requireNonNull(order.get("sequence")), hour, JSON.writeValueAsString(order)
          });
    }
    List<Object[]> riders = new ArrayList<>();
    for (Rider rider : outcome.ended()) {
      riders.add(new Object[] {rider.call().id(), hour, bytes(rider)});
    }
    byte[] vehicles = engine.join();
    database.write(
        connection -> {
          Database.update(
              connection,
              "DELETE FROM batches WHERE number <= ? AND last_second <= ?",
              lastBatch,
              time.getEpochSecond());
          Database.update(
              connection,
              "INSERT OR REPLACE INTO saved VALUES ('engine', ?), ('ledger', ?)",
              vehicles,
              ledger);
          Database.updateAll(connection, "INSERT INTO orders VALUES (?, ?, ?)", orders);
          return Database.updateAll(
              connection, "INSERT OR REPLACE INTO riders VALUES (?, ?, ?)", riders);
        });
  }

  Optional<LiveDispatch.Saved> saved() throws IOException {
    return database
        .select(
            "SELECT l.value, e.value FROM saved l, saved e WHERE l.name = 'ledger' AND e.name ="
                + " 'engine'",
            row ->
                new LiveDispatch.Saved(
                    object(row.getBytes(1), Ledger.class),
                    object(row.getBytes(2), EngineState.class)))
        .stream()
        .findFirst();
  }

  /** Each as JSON. */
  List<String> ordersAfter(long sequence, int most) throws IOException {
    return database.select(
        "SELECT json FROM orders WHERE sequence > ? ORDER BY sequence LIMIT ?",
        row -> row.getString(1),
        sequence,
        most);
  }

  Optional<Rider> ended(String id) throws IOException {
    return database
        .select(
            "SELECT rider FROM riders WHERE id = ?",
            row -> object(row.getBytes(1), Rider.class),
            id)
        .stream()
        .findFirst();
  }

  /** Since 1970, those that have orders or ended requests. */
  List<Long> hours() throws IOException {
    return database.select(
        "SELECT DISTINCT hour FROM orders UNION SELECT DISTINCT hour FROM riders ORDER BY 1",
        row -> row.getLong(1));
  }

  List<String> ordersIn(long hour) throws IOException {
    return database.selectAlone(
        "SELECT json FROM orders WHERE hour = ? ORDER BY sequence", row -> row.getString(1), hour);
  }

  List<Rider> ridersIn(long hour) throws IOException {
    return database.selectAlone(
        "SELECT rider FROM riders WHERE hour = ? ORDER BY rowid",
        row -> object(row.getBytes(1), Rider.class),
        hour);
  }

  /** In small steps, so that posts need not wait for it. */
  void forget(long hour) throws IOException {
    for (String table : List.of("orders", "riders")) {
      int deleted;
      do {
        deleted =
            database.write(
                connection ->
                    Database.update(
                        connection,
                        ("DELETE FROM %1$s WHERE rowid IN (SELECT rowid FROM %1$s WHERE"
                                + " hour = ? LIMIT 2000)")
                            .formatted(table),
                        hour));
      } while (deleted > 0);
    }
  }

  /** The last hour whose files are complete; −1 if there is none. */
  long writtenHour() throws IOException {
    return database
        .select("SELECT value FROM saved WHERE name = 'written'", row -> row.getLong(1))
        .stream()
        .findFirst()
        .orElse(-1L);
  }

  void noteWritten(long hour) throws IOException {
    database.write(
        connection ->
            Database.update(
                connection, "INSERT OR REPLACE INTO saved VALUES ('written', ?)", hour));
  }

  @Override
  public void close() throws IOException {
    try (lock) {
      database.close();
    }
  }

  private boolean tryLock() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException inThisProcess) {
      return false;
    }
  }

  private static byte[] bytes(Serializable value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
    return bytes.toByteArray();
  }

  private <T> T object(byte[] bytes, Class<T> type) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      in.setObjectInputFilter(OWN_CLASSES);
      return type.cast(in.readObject());
    } catch (IOException | ClassNotFoundException fault) {
      throw new InputException(
          "The state "
              + folder
              + " is damaged, or of another release; start that release on it, or give an empty"
              + " --state.",
          fault);
    }
  }
}
