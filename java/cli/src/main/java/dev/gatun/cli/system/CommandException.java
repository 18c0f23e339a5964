package dev.gatun.cli.system;

/** A failure that the user can mend. Its message is printed without a stack trace. */
public final class CommandException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public CommandException(String message) {
    super(message);
  }

  /** The cause's class is part of the message, as an I/O error's own text is often just a path. */
  public CommandException(String message, Throwable cause) {
    super(
        message + " (" + cause.getClass().getSimpleName() + ": " + cause.getMessage() + ")", cause);
  }
}
