// What crosses between the page and Python's worker, as in src/jobs/python.

/** A file's name and its text. In a list, the first is the one that runs. */
export type SourceFile = [name: string, text: string];

/** What the worker starts from. */
export type Parts = Record<"script" | "wasm" | "stdlib" | "packages" | "engine", Blob>;

export type Request = {
  files: SourceFile[];
  /** In decimal digits, as it has 64 bits. */
  seed: string;
  /** How many numbers the recording may take; 0 where nobody watches. */
  room: number;
  /** The problem for `optimise`. Without one, the code runs as a script. */
  task?: {
    link: string;
    number: number;
    title: string;
    instance: number;
    budget: number;
    target: number;
  };
};

export type Failure = { message: string; file?: string; line?: number };

export type News = {
  /** The bytes of Python that have arrived, and all of them. */
  download?: [number, number];
  evaluations?: number;
  /** The link of the problem that `numbers` are of. */
  watched?: string;
  numbers?: Float64Array;
  runs?: unknown[];
  /** All that was printed so far. */
  output?: string;
  end?: { failure?: Failure; isFull?: boolean; isStopped?: boolean };
};

/** What www/boot.js lends this script. */
export type Host = { asset: (name: string) => Promise<ArrayBuffer>; isOneFile: boolean };

declare global {
  /** scripts/site/python.js puts in each part's file and size, or null if the build has none. */
  const PYTHON_FILES: Record<string, { file: string; bytes: number }> | null;
}
