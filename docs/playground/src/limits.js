// README.md lists these.

export const mebibyte = 1 << 20;

/** As sennit::Limits. */
export const runLimits = {
  steps: 20_000_000,
  memory: 64 * mebibyte,
  output: 16 * mebibyte,
  depth: 100_000,
};

/** Steps do not bound the time to compile, nor that of a loop with a long body. */
export const deadlineSeconds = 5;

export const mostOutputShown = mebibyte / 4;
export const mostMessages = 100;
export const longestMessage = 2000;

/** Bytes of JSON, before they are compressed. */
export const largestLink = mebibyte;
