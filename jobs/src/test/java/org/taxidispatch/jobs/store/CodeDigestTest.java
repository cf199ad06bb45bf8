package org.taxidispatch.jobs.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodeDigestTest {
  @TempDir Path folder;

  @Test
  void eachEditChangesTheDigestUnderTheSameVersion() throws IOException {
    assertThat(
            List.of(
                digest("one", "v1-dirty"), digest("two", "v1-dirty"), digest("owt", "v1-dirty")))
        .doesNotHaveDuplicates();
  }

  @Test
  void committingTheSameCodeDoesNot() throws IOException {
    assertThat(digest("one", "v1-dirty")).isEqualTo(digest("one", "v2"));
  }

  @Test
  void jarsAndFoldersOfTheSameClassesAgree() throws IOException {
    Path classes = folder.resolve("classes");
    Files.writeString(
        Files.createDirectories(classes.resolve("org/taxidispatch/core"))
            .resolve("InputException.class"),
        "one");
    assertThat(CodeDigest.of(List.of(classes))).isEqualTo(digest("one", "v1"));
  }

  @Test
  void codeThatCannotBeFoundNeverMatches() {
    assertThat(CodeDigest.of(ClassLoader.getPlatformClassLoader()))
        .isNotEqualTo(CodeDigest.of(ClassLoader.getPlatformClassLoader()));
  }

  private String digest(String code, String version) throws IOException {
    Path jar = Files.createTempFile(folder, "a job", ".jar");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new ZipEntry("org/taxidispatch/core/InputException.class"));
      out.write(code.getBytes(UTF_8));
      out.putNextEntry(new ZipEntry("dispatch-version.txt"));
      out.write(version.getBytes(UTF_8));
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      return CodeDigest.of(loader);
    }
  }
}
