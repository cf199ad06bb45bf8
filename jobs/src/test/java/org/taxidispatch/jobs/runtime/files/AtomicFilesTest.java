package org.taxidispatch.jobs.runtime.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.jobs.FaultyFileSystem;
import org.taxidispatch.jobs.FaultyFileSystem.Call;

class AtomicFilesTest {
  private static final byte[] OURS = "ours".getBytes(UTF_8);

  private final Storage storage = FaultyFileSystem.storage();
  private final AtomicFiles files = new AtomicFiles(storage);
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"file://", "abfs://box@account", "bucket://name:8020"})
  void theFirstClaimWinsAndLeavesNoOtherFile(String system) throws IOException {
    assertThat(files.claim(at(system), OURS)).isTrue();
    assertThat(files.claim(at(system), "theirs".getBytes(UTF_8))).isFalse();
    assertThat(folder.resolve("file")).hasContent("ours");
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  @ParameterizedTest
  @CsvSource({"file://, true", "abfs://box@account, true", "bucket://name:8020, false"})
  void claimsAreExclusiveOnlyWhereTheFileSystemPromisesIt(String system, boolean exclusive)
      throws IOException {
    assertThat(files.claimsAreExclusive(at(system))).isEqualTo(exclusive);
  }

  @Test
  void azureNeverWritesUnderTheFinalName() throws Exception {
    List<String> created = new ArrayList<>();
    FaultyFileSystem.with(
        (call, path, done) -> created.add(call == Call.CREATE ? path.getName() : ""),
        () -> {
          files.claim(at("abfs://box@account"), OURS);
          files.replace(at("abfs://box@account"), "new".getBytes(UTF_8));
          return true;
        });
    assertThat(created).anyMatch(name -> name.endsWith(".tmp")).doesNotContain("file");
    assertThat(folder.resolve("file")).hasContent("new");
  }

  @ParameterizedTest
  @CsvSource({
    "abfs://box@account, RENAME, timed out",
    "bucket://name:8020, CLOSE, timed out",
    "bucket://name:8020, CLOSE, Status Code: 412"
  })
  void claimsThatLandedCountWhateverTheAnswerWas(String system, Call failing, String answer)
      throws Exception {
    assertThat(
            FaultyFileSystem.with(
                fails(failing, true, answer), () -> files.claim(at(system), OURS)))
        .isTrue();
  }

  @Test
  void conflictsThatLastAreLostRaces() throws Exception {
    assertThat(
            FaultyFileSystem.with(
                fails(Call.CREATE, false, "Status Code: 409"),
                () -> files.claim(at("bucket://name:8020"), OURS)))
        .isFalse();
  }

  @Test
  void otherFailuresLeaveTheOutcomeOpen() {
    assertThatThrownBy(
            () ->
                FaultyFileSystem.with(
                    fails(Call.CREATE, false, "timed out"),
                    () -> files.claim(at("bucket://name:8020"), OURS)))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("timed out");
  }

  @Test
  void failedReplacementsKeepTheOldContent() throws IOException {
    files.replace(at("file://"), OURS);
    AtomicFiles.Content half =
        out -> {
          out.write('n');
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> files.replace(at("file://"), half)).hasMessageContaining("No space");
    assertThat(folder.resolve("file")).hasContent("ours");
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  private static FaultyFileSystem.Hook fails(Call failing, boolean afterEffect, String answer) {
    return (call, path, done) -> {
      if (call == failing && done == afterEffect) {
        throw new IOException(answer);
      }
    };
  }

  private org.apache.hadoop.fs.Path at(String system) {
    return storage.resolve(system + folder + "/file");
  }
}
