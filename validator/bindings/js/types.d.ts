/** A file's bytes, at once or as they arrive. A Node stream is an AsyncIterable. */
export type Input =
  | ArrayBufferView
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array>;

export type Edition = "png3" | "png4" | "png2" | "png1" | "draft10" | "draft7";
export type Severity = "error" | "warning" | "note";
export type Impact = "image" | "metadata" | "hidden" | "privacy";

/** What every function that takes a file can be told. */
export interface Settings {
  /** "strict" (the default), "upload", or the text of a policy file. `clean` and `repair` take only its limits. */
  policy?: string;
  /** The edition of PNG. The default is "png3". */
  spec?: Edition;
}

/** For `check`. */
export interface CheckOptions extends Settings {
  /** Selects the policy's exemptions, and appears in the report. */
  path?: string;
  /** Stop reading once the file has failed. The report then treats the file as ending there. */
  failFast?: boolean;
  /** Programs such as "pillow", or "all". The file fails if one would refuse it, warn or misread it. */
  readers?: string[];
}

/** For `fix`. */
export interface FixOptions extends Omit<CheckOptions, "failFast"> {
  /** Write the picture again from its samples, even if the file passes. */
  rebuild?: boolean;
  /** A colour such as "white" or "#336699", onto which forbidden transparency is flattened. */
  background?: string;
}

/** For `clean`. */
export interface CleanOptions extends Settings {
  /** Also drop all that does not affect display. */
  strip?: boolean;
  /** Write the picture again from its samples. */
  rebuild?: boolean;
  /** Chunk types that `strip` and `rebuild` leave in. */
  keep?: string[];
  /** Ancillary chunk types to remove. */
  drop?: string[];
  /** Also remove what these programs would mind. */
  readers?: string[];
}

/** For `repair`. */
export interface RepairOptions extends Settings {
  /** Where not every pixel can be proved, keep the rows and frames that survive. */
  salvage?: boolean;
}

/** The first breach of a rule in chunks of one type, and how often it recurs. */
export interface Finding {
  rule: string;
  severity: Severity;
  impact: Impact;
  offset: number;
  length: number;
  chunk: string | null;
  count: number;
  message: string;
  clause: string | null;
  fails_policy: boolean;
  cure: string | null;
}

/** What a valid header declares. */
export interface Image {
  width: number;
  height: number;
  bit_depth: number;
  color_type: number;
  interlaced: boolean;
  frames: number;
}

/** The object of report.schema.json. `verdict` is about the specification, and `pass` the policy. */
export interface Report {
  schema: 1;
  path: string;
  spec: Edition;
  verdict: "valid" | "invalid" | "undecided" | "unreadable";
  pass: boolean;
  complete: boolean;
  image: Image | null;
  ignored: number;
  findings: Finding[];
}

/** A chunk, as `inspect` lists it. `length` is that of its data. */
export interface Chunk {
  type: string;
  offset: number;
  length: number;
  omitted_before: number;
  fields: { name: string; value: string | number }[];
  findings: Finding[];
}

/** The strict report, with the chunks. Of a huge file, only some are listed. */
export interface Inspection extends Report {
  chunk_count: number;
  chunks: Chunk[];
}

/** A valid file, what was changed to make it, what that may cost, and the input's report. */
export interface Edited {
  /** Its type is that of bytes in a plain ArrayBuffer, in every version of TypeScript. */
  data: ReturnType<Uint8Array["slice"]>;
  changes: { description: string; count: number }[];
  warnings: string[];
  report: Report;
}

/** What a rule means, how to fix a file that breaks it, and its clause. */
export interface Rule {
  id: string;
  severity: Severity;
  impact: Impact;
  editions: Edition[];
  meaning: string;
  fix: string;
  cure: string | null;
  clause: string | null;
  url: string | null;
  /** What real programs do about the rule. */
  readers: string[];
}
