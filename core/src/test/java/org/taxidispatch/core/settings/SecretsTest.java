package org.taxidispatch.core.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s3a://ada:hunter2@b/x           | s3a://***@b/x
          s3a://KEY:ab/cd@b/x             | s3a://***@b/x
          https://h/x?sv=1&sig=abc        | https://h/x?sv=1&sig=***
          fs.s3a.secret.key=ab/cd next    | fs.s3a.secret.key=*** next
          s3a://b/token=a1/2019.csv       | s3a://b/token=***/2019.csv
          hdfs://nn:8020/user/jo@corp/x   | hdfs://nn:8020/user/jo@corp/x
          hdfs://[::1]:8020/jo@corp/x     | hdfs://[::1]:8020/jo@corp/x
          abfss://box@account/x           | abfss://box@account/x
          file:/a:b@c                     | file:/a:b@c
          """)
  void messagesHideCredentialsAndNothingElse(String text, String shown) {
    assertThat(Secrets.hide(text)).isEqualTo(shown);
  }

  @Test
  void recordsKeepPathsWhole() {
    assertThat(Secrets.forRecord("s3a://ada:hunter2@b/token=a1/x?token=b2"))
        .isEqualTo("s3a://***@b/token=a1/x?token=***");
  }

  @Test
  void identitiesDropOnlyTheLogin() {
    assertThat(Secrets.withoutLogin("ftp://ada:hunter2@h:21/a:b@c")).isEqualTo("ftp://h:21/a:b@c");
    assertThat(Secrets.withoutLogin("abfss://box@account/a://b:c@d"))
        .isEqualTo("abfss://box@account/a://b:c@d");
  }
}
