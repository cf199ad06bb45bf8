package org.taxidispatch.jobs.live.trial;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.std.StdDelegatingDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.databind.util.StdConverter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.judging.trial.Arm;
import org.taxidispatch.jobs.runtime.files.AtomicFiles;
import org.taxidispatch.jobs.runtime.files.Storage;

/** The trials in a service's state, a file for each. */
public record TrialFiles(Storage storage, Path state) {
  /** Readers of trips pass over a name that starts like this. */
  private static final String FOLDER = "_trials";

  private static final ObjectMapper JSON =
      new ObjectMapper()
          .registerModule(
              new SimpleModule()
                  .addSerializer(Instant.class, ToStringSerializer.instance)
                  .addDeserializer(
                      Instant.class, new StdDelegatingDeserializer<>(new InstantOfText())));

  private static final class InstantOfText extends StdConverter<String, Instant> {
    @Override
    public Instant convert(String text) {
      return Instant.parse(text);
    }
  }

  /** The one that held a round last comes first. */
  public List<TrialRecord> all() throws IOException {
    List<TrialRecord> trials = new ArrayList<>();
    for (FileStatus file : storage.list(new Path(state, FOLDER))) {
      if (file.getPath().getName().matches("\\d+\\.json")) {
        trials.add(read(storage, file.getPath()));
      }
    }
    trials.sort(Comparator.comparing(TrialRecord::lastRound).reversed());
    return trials;
  }

  public void write(TrialRecord trial) throws IOException {
    new AtomicFiles(storage).replace(fileOf(trial), JSON.writeValueAsBytes(trial));
  }

  public Path fileOf(TrialRecord trial) {
    return new Path(new Path(state, FOLDER), trial.number() + ".json");
  }

  public static TrialRecord read(Storage storage, Path file) throws IOException {
    // The service may replace it meanwhile, so its length is not asked for first.
    String text =
        new String(storage.readReplaceable(file).orElse(new byte[0]), StandardCharsets.UTF_8);
    try {
      TrialRecord trial = JSON.readValue(text, TrialRecord.class);
      // A part that is missing, or makes no sense, fails here.
      trial.squares().totals(Arm.A);
      trial.schedule().blockAt(trial.lastRound());
      trial.terms().hasEqualArms();
      return trial;
    } catch (JsonProcessingException | RuntimeException fault) {
      throw new InputException(
          Storage.display(file)
              + " is no trial's file, or is damaged; restore a copy of it, or move it away.",
          fault);
    }
  }
}
