/** A spreadsheet runs a field that starts as a formula does, unless an apostrophe stands before it. */
export function textField(text: string): string {
  const plain = text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, ' ');
  const inert = /^\s*[=+\-@＝＋－＠]/.test(plain) ? `'${plain}` : plain;
  // Where a spreadsheet parts fields at semicolons, it does not heed these quotes.
  const whole = inert.replace(/;(?=[\s"]*[=+\-@＝＋－＠])/g, ";'");
  return /[",;]/.test(whole) ? `"${whole.replaceAll('"', '""')}"` : whole;
}
