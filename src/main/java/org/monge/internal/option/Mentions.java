package org.monge.internal.option;

/**
 * Says how a message names an option, whichever way the user sets it: {@code ‹option format long›},
 * or {@code ‹option shape›} with no value. A mention is plain text, so it survives inside other
 * messages and on its way back from a task. The command line respells it as a flag.
 */
public final class Mentions {
  private static final String OPENING = "‹option ";

  private Mentions() {}

  /** Returns the mention of an option's name, which a space and a value may follow. */
  public static String of(String words) {
    return OPENING + words + "›";
  }

  /** Replaces each mention in a message by a prefix and the words of the mention. */
  public static String respell(String message, String prefix) {
    return message.contains(OPENING)
        ? message.replaceAll(OPENING + "([^‹›]*)›", prefix + "$1")
        : message;
  }

  /** Returns a user's text in a form that cannot be taken for a mention. */
  public static String escape(String text) {
    return text.replace(OPENING, "<U+2039>option ");
  }
}
