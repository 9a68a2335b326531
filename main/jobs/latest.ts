/** Remembers a function's latest answer. A slider asks a thread about one thing many times over. */
export function keepingLatest<Input, Output>(
  compute: (input: Input) => Output,
): (input: Input) => Output {
  let latest: { text: string; output: Output } | undefined;
  return (input) => {
    const text = JSON.stringify(input);
    if (latest?.text !== text) latest = { text, output: compute(input) };
    return latest.output;
  };
}
