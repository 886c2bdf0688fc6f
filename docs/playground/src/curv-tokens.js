// Splits Curv scripts and templates into tokens for colouring, by the rules of grammar/textmate.

/**
 * The innermost construct that is open. A context never changes, so states can share one.
 * @typedef {object} Context
 * @property {"template" | "literal" | "code" | "verbatim" | "comment"} kind
 * @property {string} [closer]
 * @property {boolean} [isSubstitution]
 * @property {Context} [outer]
 *
 * @typedef {{context: Context}} State
 * @typedef {import("@codemirror/language").StringStream} Stream
 * @typedef {(stream: Stream, state: State) => string | null} Tokenizer
 */

/** @type {Record<string, string>} */
const closers = { "(": ")", "[": "]", "{": "}", "<": ">" };

/** @type {[RegExp, string | null][]} */
const atoms = [
  [/^\/\/.*/, "comment"],
  [/^#"."/u, "atom"],
  [/^#(?:[A-Za-z_]\w*|'(?:[^']|'_)*'(?!_))/, "atom"],
  [/^(?:0[xX][\da-fA-F]+|(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?)/, "number"],
  [/^(?:by|do|else|for|if|in|include|let|local|test|until|var|where|while)\b/, "keyword"],
  [/^(?:true|false|null|inf|nl|tab|quot|dol)\b/, "atom"],
  [/^(?:[A-Za-z_]\w*|'(?:[^']|'_)*'(?!_))/, "variableName"],
  [/^(?:\.\.[.<]?|->|<<)/, null],
];

/**
 * @param {State} state
 * @param {Context} context
 * @param {string | null} style That of the token that opens it.
 */
function enter(state, context, style) {
  state.context = { ...context, outer: state.context };
  return style;
}

/**
 * @param {State} state
 * @param {string | null} style
 */
function leave(state, style) {
  state.context = state.context.outer ?? state.context;
  return style;
}

/**
 * Reads what starts with `$`, or else a run of plain text.
 * @param {Stream} stream
 * @param {State} state
 * @param {string | null} plainStyle
 */
function text(stream, state, plainStyle) {
  if (stream.match("$_")) return "escape";
  if (stream.match(/^\$[A-Za-z]\w*/)) return "variableName";
  if (stream.match(/^\$[([{<]/)) {
    const closer = closers[stream.current()[1]];
    return enter(state, { kind: "code", closer, isSubstitution: true }, "meta");
  }
  stream.next();
  stream.eatWhile(/[^$"]/);
  return plainStyle;
}

/** @type {Record<Context["kind"], Tokenizer>} */
const tokenizers = {
  template: (stream, state) => text(stream, state, null),

  literal(stream, state) {
    if (stream.sol() && stream.match(/^[ \t]*\|/)) return "comment";
    if (stream.match('"_')) return "escape";
    return stream.eat('"') ? leave(state, "string") : text(stream, state, "string");
  },

  code(stream, state) {
    const { closer, isSubstitution, outer } = state.context;
    if (stream.eatSpace()) return null;
    if (closer && stream.eat(closer)) return leave(state, isSubstitution ? "meta" : null);
    if (stream.sol() && stream.match(/^#!.*/)) return "comment";
    if (stream.match("/*")) return enter(state, { kind: "comment" }, "comment");
    if (stream.eat('"')) return enter(state, { kind: "literal" }, "string");
    if (stream.match(/^`{3,}/)) {
      return enter(state, { kind: "verbatim", closer: stream.current() }, "string");
    }
    if (stream.eat(/[([{]/)) {
      return enter(state, { kind: "code", closer: closers[stream.current()] }, null);
    }
    // These are keywords only as a whole tag.
    if (outer?.kind === "template" && stream.match(/^(?:end|between)(?=\s*[}>])/)) {
      return /\$[{<]\s*$/.test(stream.string.slice(0, stream.start)) ? "keyword" : "variableName";
    }
    for (const [pattern, style] of atoms) if (stream.match(pattern)) return style;
    stream.next();
    return null;
  },

  verbatim(stream, state) {
    stream.match(/^(?:`+|[^`]+)/);
    return stream.current() === state.context.closer ? leave(state, "string") : "string";
  },

  comment(stream, state) {
    if (stream.match(/^[^]*?\*\//)) return leave(state, "comment");
    stream.skipToEnd();
    return "comment";
  },
};

/**
 * @param {"template" | "code"} kind What a file starts in.
 * @returns {import("@codemirror/language").StreamParser<State>}
 */
export function curvTokens(kind) {
  return {
    startState: () => ({ context: { kind } }),
    token: (stream, state) => tokenizers[state.context.kind](stream, state),
  };
}
