package org.taxidispatch.jobs.runtime.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells how text is encoded, as far as its first bytes say. */
public final class TextBytes {
  private TextBytes() {}

  /**
   * UTF-16 with a byte-order mark or with the zero bytes that give it away, and otherwise UTF-8.
   */
  public static Charset charset(byte[] head) {
    if (head.length < 4) {
      return UTF_8;
    }
    if ((head[0] == (byte) 0xFF && head[1] == (byte) 0xFE)
        || (head[0] != 0 && head[1] == 0 && head[3] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if ((head[0] == (byte) 0xFE && head[1] == (byte) 0xFF)
        || (head[0] == 0 && head[1] != 0 && head[2] == 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return UTF_8;
  }

  public static boolean isUtf16(byte[] head) {
    return !charset(head).equals(UTF_8);
  }

  /**
   * A whole file's text, without its byte-order mark. What is not valid Unicode is read as
   * Windows-1252.
   */
  public static String decode(byte[] content) {
    try {
      return charset(content)
          .newDecoder()
          .decode(ByteBuffer.wrap(content))
          .toString()
          .replace("\ufeff", ""); // byte-order mark
    } catch (CharacterCodingException legacy) {
      return new String(content, Charset.forName("windows-1252"));
    }
  }

  /** Without the characters that could steer a terminal, or that stand for undecodable bytes. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\x{FFFD}]", " ");
  }

  /**
   * Whether a file's first bytes are text in some encoding. A stray control character or two may
   * be.
   */
  public static boolean looksLikeText(byte[] head) {
    String text = new String(head, isUtf16(head) ? charset(head) : StandardCharsets.ISO_8859_1);
    long controls = text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    return controls <= text.length() / 50;
  }

  /** The text that a file starts with, from its first character that shows. */
  public static String start(byte[] head) {
    return printable(new String(head, charset(head))).stripLeading();
  }
}
