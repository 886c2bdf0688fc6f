// The shapes that the page, the worker and the build pass to each other.

interface SourceFile {
  name: string;
  text: string;
}

/** All that a user can change. A link, a draft and an example each hold one. */
interface Project {
  dialect: string;
  escape: string;
  source: string;
  data: string;
  imports: SourceFile[];
}

interface Example {
  group: string;
  title: string;
  project: Project;
}

/** As sennit::Position: from 1, in code points. The line is 0 where no place is known. */
interface Place {
  file: string;
  line: number;
  column: number;
  length: number;
}

/** An error, a warning, or a line from the script's `print`. */
interface Message {
  severity: "error" | "warning" | "print";
  message: string;
  hint?: string;
  position?: Place;
  notes?: { message: string; position: Place }[];
}

interface Outcome {
  output: string;
  /** Absent if the source did not compile. */
  bytecode?: string;
  messages: Message[];
  /** Whether there was more than `output` holds, and more than `messages` holds. */
  hasMoreOutput?: boolean;
  hasMoreMessages?: boolean;
}

/** What the build puts in the page, beside its script. */
interface Payload {
  examples: Example[];
  worker: string;
  /** Gzipped, in base 64. */
  wasm: string;
}

/** bridge.cpp. */
interface Bridge {
  run(
    request: { main: string; data: string; dialect: string; escape: string; limits: object },
    host: {
      read(path: string): Uint8Array | undefined;
      list(bytecode: Uint8Array): void;
      write(output: Uint8Array): void;
      /** Gives false to get no more. */
      print(line: Uint8Array): boolean;
      report(problem: Message): void;
    },
  ): void;
}

/** Emscripten's loader, which the build puts before the worker's own code. */
declare function createSennit(options: { wasmBinary: Uint8Array }): Promise<Bridge>;
