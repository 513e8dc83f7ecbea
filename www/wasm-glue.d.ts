/** What wasm-bindgen writes for the page or for a worker; the build links in the right one. */
declare module "wasm-glue" {
  export default function init(options: { module_or_path: BufferSource }): Promise<unknown>;
  export function start(left: string): void;
  export function stop(): void;
  export function command(name: string, generation: number): boolean;
  export function apply(settings: string, afresh: boolean): string;
  export function handle(job: string, request: Uint8Array): Uint8Array<ArrayBuffer>;
}
