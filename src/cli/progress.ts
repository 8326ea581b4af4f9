const { stderr } = process;

/** Replaces the line of progress, on a terminal. The empty text removes it. */
export function showProgress(text: string): void {
  if (!stderr.isTTY || process.env.TERM === 'dumb') return;
  stderr.cursorTo(0);
  stderr.write(text.slice(0, (stderr.columns || 80) - 1));
  stderr.clearLine(1);
}
