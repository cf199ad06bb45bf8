package org.taxidispatch.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The submit scripts, against stand-ins for spark-submit and kubectl. */
class ScriptsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "Succeeded, 0, 0",
    "Failed, 1, 1",
    "Failed, 2, 2",
    "Failed, 137, 1",
    "Pending, '', 1"
  })
  void kubernetesJobsEndAsTheirPodDid(String phase, String driverCode, int expected)
      throws Exception {
    standIn("spark-submit", "echo \"$@\" > submitted");
    standIn(
        "kubectl",
        "grep -q \"pod.name=$3 \" submitted && case $* in *phase*) echo %s;; *) echo %s;; esac"
            .formatted(phase, driverCode));
    assertThat(submit("submit-kubernetes", Map.of())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"Succeeded, 0", "Failed, 1", "'', 1"})
  void withoutKubectlTheLogTells(String phase, int expected) throws Exception {
    standIn("spark-submit", "printf '\\t phase: Running\\n\\t phase: " + phase + "\\n' >&2");
    standIn("kubectl", "exit 1");
    assertThat(submit("submit-kubernetes", Map.of())).isEqualTo(expected);
  }

  @Test
  void kubernetesIsToldWhereToUploadJars() throws Exception {
    standIn("spark-submit", "printf '%s\\n' \"$@\" > submitted");
    standIn("kubectl", "echo Succeeded");

    assertThat(submit("submit-kubernetes", Map.of("UPLOAD_PATH", "s3a://bucket/up"))).isZero();

    assertThat(Files.readAllLines(folder.resolve("submitted")))
        .containsSequence("--conf", "spark.kubernetes.file.upload.path=s3a://bucket/up");
  }

  @Test
  void theExtraClasspathIsSubmittedAsJars() throws Exception {
    standIn("spark-submit", "printf '%s\\n' \"$@\" > submitted");
    Path jars = Files.createDirectory(folder.resolve("more jars"));
    Path first = Files.createFile(jars.resolve("a.jar"));
    Path second = Files.createFile(folder.resolve("b.jar"));
    assertThat(
            submit(
                "submit-yarn",
                Map.of("HADOOP_CONF_DIR", ".", "DISPATCH_CLASSPATH", jars + "/*:" + second)))
        .isZero();
    assertThat(Files.readAllLines(folder.resolve("submitted")))
        .containsSequence("--jars", first + "," + second);
  }

  @Test
  void compilerFlagsReachTheDriverAndTheExecutorsBeforeTheUsersOwn() throws Exception {
    FileUtils.copyDirectory(Cli.ROOT.resolve("bin").toFile(), folder.resolve("bin").toFile());
    standIn("spark-submit", "echo \"driver $SPARK_SUBMIT_OPTS\"; printf '%s\\n' \"$@\"");
    Map<String, String> environment =
        Map.of(
            "SPARK_HOME",
            folder.toString(),
            "SPARK_SUBMIT_OPTS",
            "-Down",
            "DISPATCH_SUBMIT",
            "--master yarn");

    try (Child child =
        Child.start(folder, environment, "bash", folder.resolve("bin/dispatch"), "status")) {
      assertThat(child.succeed())
          .containsPattern("driver .*-XX:InlineSmallCode=1000 -Down")
          .containsPattern("(?s)spark.executorEnv.JDK_JAVA_OPTIONS=-XX:Tier4.*--master\nyarn");
    }
  }

  private void standIn(String name, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script + "\n").toFile().setExecutable(true))
        .isTrue();
  }

  private int submit(String script, Map<String, String> more) throws Exception {
    Map<String, String> environment = new HashMap<>(more);
    environment.putAll(
        Map.of(
            "SPARK_HOME",
            folder.toString(),
            "PATH",
            folder + "/bin:" + System.getenv("PATH"),
            "MASTER",
            "k8s://unused",
            "IMAGE",
            "unused"));
    try (Child child =
        Child.start(folder, environment, Cli.ROOT.resolve("deploy/" + script), "status")) {
      return child.exitCode();
    }
  }
}
