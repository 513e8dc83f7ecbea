/** What wasm-bindgen writes for the page or for a worker; the build links in the right one. */
declare module "wasm-glue" {
  // The values that cross over, as in src/app/host.rs. Settings are spelled as in a link.
  export type Request = { type: string; settings?: string; generation?: number };
  export type Progress = { state: string; done?: number; total?: number; line?: string };
  export type Shown = { settings: string; release: string };
  export type Part = { name: string; label: string; within?: string; stays: boolean };
  export type Shared = { settings: string; parts: Part[] };

  export default function init(options: {
    module_or_path: BufferSource | WebAssembly.Module;
  }): Promise<WebAssembly.Exports>;
  export function start(): void;
  export function obey(request: Request): string[];
  /** Only the player worker's module has it. */
  export class Problem {
    constructor(link: string);
    facts(): Float64Array;
    evaluate(x: Float64Array): number;
    free(): void;
  }
  export function handle(
    job: string,
    request: Uint8Array,
    milliseconds: number,
  ): Uint8Array<ArrayBuffer> | undefined;
}
